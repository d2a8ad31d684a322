package citydb

import (
	"context"
	"database/sql/driver"
	"errors"
	"io"
	"strings"
)

// batchRows is how many rows go in one statement, to spread the cost of running it.
const batchRows = 128

// batch gathers the values of a multi-row statement.
type batch struct {
	bound []driver.NamedValue
}

func (b *batch) add(values ...driver.Value) {
	for _, value := range values {
		b.bound = append(b.bound, driver.NamedValue{Ordinal: len(b.bound) + 1, Value: value})
	}
}

// statement is SQL of the form "before row, row, … after". It talks to the
// driver directly, which saves database/sql's copying and checking of each value.
type statement struct {
	tx                 *Tx
	before, row, after string

	prepared driver.Stmt
	rows     int
}

// run executes the statement for so many rows, and says how many it changed.
func (s *statement) run(rows int, values []driver.NamedValue) (changed int, err error) {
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

// query is run for a statement that selects. Text comes as strings.
func (s *statement) query(rows int, values []driver.NamedValue) (found [][]driver.Value, err error) {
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
func (s *statement) with(rows int, work func(driver.QueryerContext, driver.StmtQueryContext) error) error {
	if err := s.tx.ctx.Err(); err != nil {
		return err
	}
	if rows != s.rows {
		s.close()
	}
	return s.tx.conn.Raw(func(conn any) (err error) {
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

func (s *statement) close() {
	if s.prepared != nil {
		_ = s.prepared.Close()
		s.prepared = nil
	}
}

// inserter adds rows to one table, a batch at a time.
type inserter struct {
	statement
	batch
	pending int
}

func (tx *Tx) newInserter(table string, columns ...string) *inserter {
	return &inserter{statement: statement{
		tx: tx,
		// OR FAIL needs no statement journal; the transaction is undone on any failure.
		before: "INSERT OR FAIL INTO " + table + " (" + strings.Join(columns, ", ") + ") VALUES",
		row:    "(?" + strings.Repeat(",?", len(columns)-1) + ")",
	}}
}

func (in *inserter) insert(values ...driver.Value) error {
	in.add(values...)
	if in.pending++; in.pending < batchRows {
		return nil
	}
	return in.flush()
}

func (in *inserter) flush() error {
	if in.pending == 0 {
		return nil
	}
	_, err := in.run(in.pending, in.bound)
	in.bound, in.pending = in.bound[:0], 0
	return err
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
	in := tx.newInserter(table, strings.Split(columns, ",")...)
	defer in.close()
	rows(func(values ...driver.Value) {
		for i := 0; i < len(values) && err == nil; i++ {
			values[i], err = driver.DefaultParameterConverter.ConvertValue(values[i])
		}
		if err == nil {
			err = in.insert(values...)
		}
	})
	if err != nil {
		return err
	}
	return in.flush()
}
