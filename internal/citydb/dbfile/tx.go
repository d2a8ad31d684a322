package dbfile

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"os"
)

// Mode is the SQL that begins a transaction.
type Mode string

const (
	// Reading sees one snapshot, which no writer disturbs.
	Reading Mode = `PRAGMA query_only = ON; BEGIN; PRAGMA schema_version`
	// Writing waits for any other writer.
	Writing Mode = `PRAGMA query_only = OFF; PRAGMA foreign_keys = ON; BEGIN IMMEDIATE`
	// WritingUnchecked is for replacing whole tables. With foreign keys enforced,
	// that would cascade into analysts' own tables.
	WritingUnchecked Mode = `PRAGMA query_only = OFF; PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE`
)

// Transact runs work in one transaction, which is undone if work fails. Blame, if
// set, may reword a failure, and can still use the connection to find its cause.
func (db *DB) Transact(ctx context.Context, mode Mode, work func(*sql.Conn) error, blame func(error) error) error {
	if mode == Reading {
		err := db.transact(ctx, mode, work, blame)
		return cmp.Or(db.requireUnchanged(), err)
	}
	if db.config.Access == ReadOnly {
		return fmt.Errorf("%s was opened for reading only", db.path)
	}
	if err := db.transact(ctx, mode, work, blame); err != nil {
		return err
	}
	db.unused.Store(false)
	return nil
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

func (db *DB) transact(ctx context.Context, mode Mode, work func(*sql.Conn) error, blame func(error) error) error {
	var conn *sql.Conn
	err := db.patiently(ctx, func() (err error) {
		conn, err = db.begin(ctx, mode)
		return err
	})
	if err != nil {
		return db.explain(err)
	}
	defer end(ctx, conn)
	if mode != Reading {
		defer db.announce()()
	}
	if err = work(conn); err == nil {
		err = db.commit(ctx, conn)
	}
	if err != nil && blame != nil {
		err = blame(err)
	}
	return db.explain(err)
}

func (db *DB) begin(ctx context.Context, mode Mode) (*sql.Conn, error) {
	conn, err := db.pool.Conn(ctx)
	if err != nil {
		return nil, err
	}
	if _, err := conn.ExecContext(ctx, string(mode)); err != nil {
		end(ctx, conn)
		return nil, err
	}
	return conn, nil
}

func (db *DB) commit(ctx context.Context, conn *sql.Conn) error {
	return db.patiently(ctx, func() error {
		// Never interrupted, so that an error always means that nothing was saved.
		_, err := conn.ExecContext(context.WithoutCancel(ctx), `COMMIT`)
		return err
	})
}

// end undoes whatever was not committed.
func end(ctx context.Context, conn *sql.Conn) {
	_, _ = conn.ExecContext(context.WithoutCancel(ctx), `ROLLBACK`)
	_ = conn.Close()
}
