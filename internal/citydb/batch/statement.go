// Package batch runs statements of many rows on one SQLite connection. It knows no table.
package batch

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"io"
	"strings"
)

// Rows is how many rows go in one statement, to spread the cost of running it.
const Rows = 128

// Values gathers the parameters of a statement.
type Values []driver.NamedValue

// Add appends parameters.
func (v *Values) Add(values ...driver.Value) {
	for _, value := range values {
		*v = append(*v, driver.NamedValue{Ordinal: len(*v) + 1, Value: value})
	}
}

// Statement is SQL of the form "before row, row, … after". It talks to the
// driver directly, which saves database/sql's copying and checking of each value.
type Statement struct {
	ctx                context.Context
	conn               *sql.Conn
	before, row, after string

	prepared driver.Stmt
	rows     int
}

// NewStatement makes a statement, which is prepared when it first runs.
func NewStatement(ctx context.Context, conn *sql.Conn, before, row, after string) *Statement {
	return &Statement{ctx: ctx, conn: conn, before: before, row: row, after: after}
}

// Run executes the statement for so many rows, and says how many it changed.
func (s *Statement) Run(rows int, values Values) (changed int, err error) {
	err = s.with(rows, func(conn driver.QueryerContext, prepared driver.StmtQueryContext) error {
		// As a query, the driver binds all the values in one call to C, not one each.
		// A batch is too brief to be worth interrupting.
		if _, err := firstInt(prepared.QueryContext(context.Background(), values)); !errors.Is(err, io.EOF) {
			return err
		}
		changed, err = firstInt(conn.QueryContext(context.Background(), `SELECT changes()`, nil))
		return err
	})
	return changed, err
}

// Query is [Statement.Run] for a statement that selects. Text comes as strings.
func (s *Statement) Query(rows int, values Values) (found [][]driver.Value, err error) {
	err = s.with(rows, func(_ driver.QueryerContext, prepared driver.StmtQueryContext) error {
		result, err := prepared.QueryContext(context.Background(), values)
		if err != nil {
			return err
		}
		defer func() { _ = result.Close() }()
		for {
			row := make([]driver.Value, len(result.Columns()))
			if err := result.Next(row); errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
			for i, value := range row {
				if blob, isBlob := value.([]byte); isBlob {
					row[i] = string(blob)
				}
			}
			found = append(found, row)
		}
	})
	return found, err
}

// with gives work the statement, prepared for so many rows.
func (s *Statement) with(rows int, work func(driver.QueryerContext, driver.StmtQueryContext) error) error {
	if err := s.ctx.Err(); err != nil {
		return err
	}
	if rows != s.rows {
		s.Close()
	}
	return s.conn.Raw(func(conn any) (err error) {
		if s.prepared == nil {
			query := s.before + " " + strings.Repeat(s.row+",", rows-1) + s.row + " " + s.after
			if s.prepared, err = conn.(driver.Conn).Prepare(query); err != nil {
				return err
			}
			s.rows = rows
		}
		return work(conn.(driver.QueryerContext), s.prepared.(driver.StmtQueryContext))
	})
}

// firstInt reads a query's first value. The error is [io.EOF] if it has no row.
func firstInt(rows driver.Rows, err error) (int, error) {
	if err != nil {
		return 0, err
	}
	defer func() { _ = rows.Close() }()
	row := make([]driver.Value, len(rows.Columns()))
	if err := rows.Next(row); err != nil {
		return 0, err
	}
	return int(row[0].(int64)), nil
}

// Close releases the prepared statement.
func (s *Statement) Close() {
	if s.prepared != nil {
		_ = s.prepared.Close()
		s.prepared = nil
	}
}
