package batch

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"strings"
)

// Inserter adds rows to one table, a batch at a time.
type Inserter struct {
	statement Statement
	values    Values
	pending   int
}

// NewInserter makes an inserter for some columns of a table.
func NewInserter(ctx context.Context, conn *sql.Conn, table string, columns ...string) *Inserter {
	return &Inserter{statement: Statement{
		ctx: ctx, conn: conn,
		// OR FAIL needs no statement journal; the transaction is undone on any failure.
		before: "INSERT OR FAIL INTO " + table + " (" + strings.Join(columns, ", ") + ") VALUES",
		row:    "(?" + strings.Repeat(",?", len(columns)-1) + ")",
	}}
}

// OnConflict sets the action, such as DO NOTHING, for a row that is already stored.
// It must come before the first row.
func (in *Inserter) OnConflict(action string) { in.statement.after = "ON CONFLICT " + action }

// Insert adds a row, and writes the batch if that fills it.
func (in *Inserter) Insert(values ...driver.Value) error {
	in.values.Add(values...)
	if in.pending++; in.pending < Rows {
		return nil
	}
	return in.Flush()
}

// Flush writes the rows that are waiting.
func (in *Inserter) Flush() error {
	if in.pending == 0 {
		return nil
	}
	_, err := in.statement.Run(in.pending, in.values)
	in.values, in.pending = in.values[:0], 0
	return err
}

// Close releases the statement, and writes nothing.
func (in *Inserter) Close() { in.statement.Close() }
