package citydb

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
)

// Tx is one transaction, for one goroutine. It ends with the function that was given it.
type Tx struct {
	ctx   context.Context
	conn  *sql.Conn
	db    *DB
	loads []*Load
}

// txKind is the SQL that begins a transaction.
type txKind string

const (
	reading txKind = `PRAGMA query_only = ON; BEGIN; PRAGMA schema_version`
	writing txKind = `PRAGMA query_only = OFF; PRAGMA foreign_keys = ON; BEGIN IMMEDIATE`
	// writingUnchecked is for replacing whole tables. With foreign keys enforced,
	// that would cascade into analysts' own tables.
	writingUnchecked txKind = `PRAGMA query_only = OFF; PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE`
)

// Read runs work on one snapshot, which no writer disturbs.
func (db *DB) Read(ctx context.Context, work func(tx *Tx) error) error {
	err := db.transact(ctx, reading, work)
	return cmp.Or(db.requireUnchanged(), err)
}

// requireUnchanged stands in for locks, where the file is read without them.
func (db *DB) requireUnchanged() error {
	if db.frozen == nil {
		return nil
	}
	if now, _ := os.Stat(db.file); now == nil || now.Size() != db.frozen.Size() || !now.ModTime().Equal(db.frozen.ModTime()) {
		return fmt.Errorf("%s changed while it was being read; try again", db.path)
	}
	return nil
}

// Write runs work in one transaction, which is undone if work fails.
func (db *DB) Write(ctx context.Context, work func(tx *Tx) error) error {
	return db.write(ctx, writing, work)
}

func (db *DB) write(ctx context.Context, kind txKind, work func(tx *Tx) error) error {
	if db.config.Access == ReadOnly {
		return fmt.Errorf("%s was opened for reading only", db.path)
	}
	if err := db.transact(ctx, kind, work); err != nil {
		return err
	}
	db.unused.Store(false)
	return nil
}

func (db *DB) transact(ctx context.Context, kind txKind, work func(tx *Tx) error) error {
	tx := &Tx{ctx: ctx, db: db}
	if err := db.patiently(ctx, func() error { return tx.begin(kind) }); err != nil {
		return db.explain(err)
	}
	defer tx.end()
	if kind != reading {
		defer db.announce()()
	}
	err := work(tx)
	if err == nil {
		err = tx.commit()
	}
	if err == nil {
		return nil
	}
	return db.explain(tx.blameCell(tx.blamePurge(tx.blameCityRow(err))))
}

func (tx *Tx) begin(kind txKind) (err error) {
	if tx.conn, err = tx.db.pool.Conn(tx.ctx); err != nil {
		return err
	}
	if err = tx.Exec(string(kind)); err != nil {
		tx.end()
	}
	return err
}

func (tx *Tx) commit() error {
	for _, load := range tx.loads {
		if err := load.Flush(); err != nil {
			return err
		}
	}
	return tx.db.patiently(tx.ctx, func() error {
		// Never interrupted, so that an error always means that nothing was saved.
		_, err := tx.conn.ExecContext(context.WithoutCancel(tx.ctx), `COMMIT`)
		return err
	})
}

// end undoes whatever was not committed.
func (tx *Tx) end() {
	for _, load := range tx.loads {
		load.release()
	}
	_, _ = tx.conn.ExecContext(context.WithoutCancel(tx.ctx), `ROLLBACK`)
	_ = tx.conn.Close()
}

// TempDir is where work on this database spills: beside it, since the system's
// temporary folder is often in memory.
func (tx *Tx) TempDir() string { return filepath.Dir(tx.db.file) }

// Path is the database's name as it was given to [Open].
func (tx *Tx) Path() string { return tx.db.path }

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
