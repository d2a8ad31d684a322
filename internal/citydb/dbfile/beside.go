package dbfile

import (
	"context"
	"errors"
	"os"

	"github.com/mattn/go-sqlite3"
)

// File is the database's absolute path, with links followed.
func (db *DB) File() string { return db.file }

// ReadAddress is the URI by which another connection can attach the database, to read it.
func (db *DB) ReadAddress() string {
	if db.frozen != nil {
		return address(db.file, "mode=ro&immutable=1")
	}
	return address(db.file, "mode=ro")
}

// KeepOneConnection has all transactions take turns on one connection, to which its own are no change in PRAGMA data_version.
func (db *DB) KeepOneConnection() { db.pool.SetMaxOpenConns(1) }

// Config is what the database was opened with.
func (db *DB) Config() Config { return db.config }

// CopyTo writes the database, as it is at one moment, to a new file with the same permissions.
func (db *DB) CopyTo(ctx context.Context, path string) error {
	info, err := os.Stat(db.file)
	if err != nil {
		return err
	}
	if err := os.WriteFile(path, nil, info.Mode().Perm()); err != nil {
		return err
	}
	return db.explain(db.patiently(ctx, func() error {
		_, err := db.pool.ExecContext(ctx, `PRAGMA query_only = OFF; VACUUM INTO ?`, path)
		return err
	}))
}

// ErrLocked is the error of a [Lock] that another holds.
var ErrLocked = errors.New("the lock is held")

// Lock takes a lock on an empty file. It is SQLite's, so it works wherever a database does, and ends with its process.
func Lock(ctx context.Context, path string) (unlock func(), err error) {
	pool, err := connect(path, "mode=rwc")
	if err != nil {
		return nil, err
	}
	conn, err := pool.Conn(ctx)
	if err == nil {
		unlock = func() { _, _ = conn.Close(), pool.Close() }
		if _, err = conn.ExecContext(ctx, `PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE`); err == nil {
			return unlock, nil
		}
		_ = conn.Close()
	}
	if _ = pool.Close(); isCode(err, sqlite3.ErrBusy) {
		return nil, ErrLocked
	}
	return nil, err
}
