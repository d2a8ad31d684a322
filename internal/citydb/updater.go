package citydb

import (
	"database/sql/driver"
	"strings"

	"tourkit/internal/citydb/batch"
)

// updater sets some columns of one row at a time, with a statement for each set of them.
type updater struct {
	tx           *Tx
	table, where string
	statements   map[string]*batch.Statement
}

func (tx *Tx) newUpdater(table string, keys ...string) *updater {
	return &updater{tx, table, "WHERE " + strings.Join(keys, " = ? AND ") + " = ?", map[string]*batch.Statement{}}
}

// set takes the columns' values, and then the keys.
func (u *updater) set(columns []string, values []driver.Value) error {
	if len(columns) == 0 {
		return nil
	}
	set := strings.Join(columns, " = ?, ") + " = ?"
	if u.statements[set] == nil {
		u.statements[set] = u.tx.newStatement("UPDATE "+u.table+" SET "+set, "", u.where)
	}
	return runOnce(u.statements[set], values...)
}

func (u *updater) close() {
	for _, statement := range u.statements {
		statement.Close()
	}
}

func runOnce(statement *batch.Statement, values ...driver.Value) error {
	var bound batch.Values
	bound.Add(values...)
	_, err := statement.Run(1, bound)
	return err
}
