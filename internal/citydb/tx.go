package citydb

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"strings"

	"tourkit/internal/citydb/batch"
)

// Tx is one transaction, for one goroutine. It ends with the function that was given it.
type Tx struct {
	// WalksToRoute is set once routed walks have gone because a POI shifted a little.
	WalksToRoute bool

	ctx   context.Context
	conn  *sql.Conn
	db    *DB
	loads []*Load
}

// TempDir is where work on this database spills: beside it, since the system's
// temporary folder is often in memory.
func (tx *Tx) TempDir() string { return tx.db.file.Dir() }

// Path is the database's name as it was given to [Open].
func (tx *Tx) Path() string { return tx.db.Path() }

// Exec runs statements that return no rows.
func (tx *Tx) Exec(query string, args ...any) error {
	_, err := tx.conn.ExecContext(tx.ctx, query, args...)
	return err
}

// Insert runs an INSERT and gives the new row's id.
func (tx *Tx) Insert(query string, args ...any) (int64, error) {
	result, err := tx.conn.ExecContext(tx.ctx, query, args...)
	if err != nil {
		return 0, err
	}
	return result.LastInsertId()
}

// QueryRow runs a query of one row.
func (tx *Tx) QueryRow(query string, args ...any) *sql.Row {
	return tx.conn.QueryRowContext(tx.ctx, query, args...)
}

// Each calls scan for every row of a query.
func (tx *Tx) Each(query string, scan func(rows *sql.Rows) error, args ...any) error {
	rows, err := tx.conn.QueryContext(tx.ctx, query, args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if err := scan(rows); err != nil {
			return err
		}
	}
	return rows.Err()
}

// Collect reads every row of a query. The fields of a row say where its columns go.
func Collect[Row any](tx *Tx, query string, fields func(row *Row) []any, args ...any) ([]Row, error) {
	var all []Row
	err := tx.Each(query, func(rows *sql.Rows) error {
		all = append(all, *new(Row))
		return rows.Scan(fields(&all[len(all)-1])...)
	}, args...)
	return all, err
}

// Changes runs a statement and counts the rows that it changed.
func (tx *Tx) Changes(query string, args ...any) (int, error) {
	result, err := tx.conn.ExecContext(tx.ctx, query, args...)
	if err != nil {
		return 0, err
	}
	count, err := result.RowsAffected()
	return int(count), err
}

// JSONList passes a list as one parameter, for json_each.
func JSONList(items []string) string {
	list, _ := json.Marshal(append([]string{}, items...))
	return string(list)
}

// OrNull stores a zero value as NULL.
func OrNull[Value string | int64](value Value) driver.Value {
	if value == *new(Value) {
		return nil
	}
	return value
}

// InsertAll gives rows a function that adds one, and reports the first failure.
func (tx *Tx) InsertAll(table, columns string, rows func(add func(values ...driver.Value))) (err error) {
	in := tx.NewInserter(table, strings.Split(columns, ",")...)
	defer in.Close()
	rows(func(values ...driver.Value) {
		for i := 0; i < len(values) && err == nil; i++ {
			values[i], err = driver.DefaultParameterConverter.ConvertValue(values[i])
		}
		if err == nil {
			err = in.Insert(values...)
		}
	})
	if err != nil {
		return err
	}
	return in.Flush()
}

// NewInserter adds rows to a table in batches. The caller flushes and closes it.
func (tx *Tx) NewInserter(table string, columns ...string) *batch.Inserter {
	return batch.NewInserter(tx.ctx, tx.conn, table, columns...)
}

func (tx *Tx) newStatement(before, row, after string) *batch.Statement {
	return batch.NewStatement(tx.ctx, tx.conn, before, row, after)
}
