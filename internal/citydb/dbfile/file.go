// Package dbfile opens a city's SQLite file, brings its schema up to date, takes
// turns with other programs and runs transactions. What the tables mean is left
// to package citydb.
package dbfile

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"

	_ "github.com/mattn/go-sqlite3" // the driver
)

// Access is what a command may do to a database.
type Access int

const (
	// ReadOnly needs an existing database, which may be a read-only file.
	ReadOnly Access = iota
	// ReadWrite needs an existing database.
	ReadWrite
	// Create makes the database if it is missing. [DB.Close] removes it again
	// if no write succeeded.
	Create
)

// Config says how to open a database.
type Config struct {
	Access Access
	// KeepFormat reads a file that needs a migration through a copy, as if it could not be written.
	KeepFormat bool
	// Migrations holds the script that leads to each version of the schema, from 1.
	Migrations []string
	// Patience is how long a write, or a migration, waits for another writer.
	Patience time.Duration
	// OnWait, if set, is told who is writing once a wait has lasted a moment.
	OnWait func(who string)
	// Program is what writers that wait for this one call it.
	Program string
}

// DB is an open city database.
type DB struct {
	config Config
	pool   *sql.DB
	// path is as the user spelt it; file is absolute, with links followed.
	path, file string
	// unused is set while a database that Open made has had no write.
	unused atomic.Bool
	// unwritable is set for a file that can only be read.
	unwritable bool
	// copyFolder holds the copy that is read in place of an unwritable file of an older version.
	copyFolder string
	// frozen is the state of a file that is read without locks.
	frozen fs.FileInfo
}

// Open opens the database at path and brings its schema up to date. A file that
// is not tourkit's, or is from a newer version, is refused untouched.
func Open(ctx context.Context, path string, config Config) (*DB, error) {
	db := &DB{config: config, path: path, file: resolve(path)}
	options, err := db.inspect(ctx, len(config.Migrations))
	if err != nil {
		return nil, err
	}
	if db.pool, err = connect(db.file, options); err != nil {
		return nil, db.explain(err)
	}
	if err := db.migrate(ctx, config.Migrations); err != nil {
		_ = db.Close()
		return nil, db.explain(err)
	}
	return db, nil
}

// inspect looks at the file without changing it, and chooses how to connect.
func (db *DB) inspect(ctx context.Context, newest int) (options string, err error) {
	info, err := os.Stat(db.file)
	switch {
	case db.path == "":
		return "", errors.New("the database's name is empty; name a file, such as london.db")
	case errors.Is(err, fs.ErrNotExist) && db.config.Access != Create:
		return "", db.missing()
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Stat(filepath.Dir(db.file)); err != nil {
			return "", fmt.Errorf("cannot create %s: its folder does not exist; make the folder first", db.path)
		}
		db.unused.Store(true)
		return "mode=rwc", nil
	case err != nil:
		return "", fmt.Errorf("cannot open %s: %w", db.path, errors.Unwrap(err))
	case !info.Mode().IsRegular():
		return "", fmt.Errorf("%s is not a file; name one, such as london.db", db.path)
	}
	if err := db.peek(ctx, info, newest); err != nil {
		return "", err
	}
	switch _, noLog := os.Stat(db.file + "-wal"); {
	case writable(db.file) && writable(filepath.Dir(db.file)):
		return "mode=rw", nil
	case db.config.Access != ReadOnly:
		return "", db.readOnly()
	case noLog == nil:
		db.unwritable = true
		return "mode=ro", nil
	default:
		// SQLite's locks live in files beside the database, which we cannot make.
		db.unwritable, db.frozen = true, info
		return "mode=ro&immutable=1", nil
	}
}

// Path is the database's name as it was given to [Open].
func (db *DB) Path() string { return db.path }

// Dir is the folder of the file in use.
func (db *DB) Dir() string { return filepath.Dir(db.file) }

// Close folds the write-ahead log into the file, so that the file alone is a
// whole copy.
func (db *DB) Close() error {
	var err error
	switch {
	case db.unused.Load():
		db.discard()
	case db.config.Access != ReadOnly:
		err = db.checkpoint()
	}
	return errors.Join(err, db.explain(db.pool.Close()), os.RemoveAll(db.copyFolder))
}

// checkpoint is needed while another program has the file open. Otherwise
// SQLite does the same on closing, but says nothing if it fails.
func (db *DB) checkpoint() error {
	for deadline := time.Now().Add(min(db.config.Patience, 5*time.Second)); ; time.Sleep(retryPause) {
		var busy, logged, copied int
		err := db.pool.QueryRow(`PRAGMA wal_checkpoint(PASSIVE)`).Scan(&busy, &logged, &copied)
		switch {
		case err == nil && busy == 0 && copied == logged:
			// Gives the log's space back, unless someone is using it.
			_, _ = db.pool.Exec(`PRAGMA wal_checkpoint(TRUNCATE)`)
			return nil
		case err == nil && time.Now().Before(deadline):
			continue
		case err == nil:
			err = errors.New("another program is in the middle of reading it")
		}
		return db.logLeft(err)
	}
}

// discard removes a database that holds nothing. Leaving WAL mode succeeds only
// if no other program has the file open.
func (db *DB) discard() {
	db.pool.SetMaxOpenConns(1)
	_, err := db.pool.Exec(`PRAGMA journal_mode = DELETE; BEGIN EXCLUSIVE`)
	alone, empty := err == nil, false
	if info, err := os.Stat(db.file); err == nil && info.Size() == 0 {
		empty = true
	} else if alone {
		_ = db.pool.QueryRow(`SELECT NOT EXISTS (SELECT 1 FROM loads)`).Scan(&empty)
	}
	if empty {
		_ = os.Remove(db.file)
	} else if alone {
		_, _ = db.pool.Exec(`ROLLBACK; PRAGMA journal_mode = WAL`)
	}
}

func connect(file, options string) (*sql.DB, error) {
	// SQLite's own wait for a lock ignores Ctrl-C, so it is short, and we retry.
	// A connection serves one goroutine at a time, and so needs no mutex.
	return sql.Open("sqlite3", address(file, options+"&_busy_timeout=200&_foreign_keys=1&_synchronous=FULL&_cache_size=-32768&_mutex=no"))
}

func address(file, options string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(file), "/"), RawQuery: options}).String()
}

func resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}
