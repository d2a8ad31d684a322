// Package store keeps one city in one SQLite file. It holds the schema, opens and
// migrates the file, reads the city for planning, and purges sources. Package
// ingest fills the file, and package runs adds plans to it.
//
// Every change is one transaction. Any number of programs may read while one writes.
package store

import (
	"cmp"
	"context"
	"embed"
	"time"

	"tourkit/internal/citydb"
	"tourkit/internal/citydb/dbfile"
)

// Each folder is one version of the schema. A released version is never edited.
//
//go:embed schema
var schema embed.FS

// DefaultWait is how long a write waits for another writer, unless [Options] say otherwise.
const DefaultWait = 30 * time.Second

// ErrLogLeft is among the causes of an error from [DB.Close] where every change is
// saved, but some are still in the write-ahead log beside the database.
var ErrLogLeft = dbfile.ErrLogLeft

// Options say how to open a database. The zero value suits most programs.
type Options struct {
	// ReadOnly lets the file, and its folder, be read-only. [Create] ignores it.
	ReadOnly bool
	// Wait is how long a write or a migration waits for another writer before it
	// fails. Zero is [DefaultWait], and a negative length is no wait.
	Wait time.Duration
	// OnWait, if set, is told who is writing once a wait has lasted a moment.
	OnWait func(who string)
	// Program is what writers that wait for this one call it.
	Program string
	// DryRun works on a temporary copy, which [DB.Close] removes. The file itself is
	// not made, migrated or changed. The results of imports then hold a preview.
	DryRun bool
	// KeepFormat, with ReadOnly, reads a file of an older release through a temporary copy, and so does not migrate it.
	KeepFormat bool
}

// DB is an open city database. It is safe for concurrent use.
type DB citydb.DB

func (db *DB) file() *citydb.DB { return (*citydb.DB)(db) }

// Open opens a database and brings its schema up to date. A file that is not
// tourkit's, or is from a newer version, is refused untouched. The error for a
// missing one matches [io/fs.ErrNotExist].
func Open(ctx context.Context, path string, options Options) (*DB, error) {
	if options.ReadOnly {
		return open(ctx, path, dbfile.ReadOnly, options)
	}
	return open(ctx, path, dbfile.ReadWrite, options)
}

// Create is [Open], but makes the database if it is missing. [DB.Close] removes a
// new one again if nothing was stored in it.
func Create(ctx context.Context, path string, options Options) (*DB, error) {
	return open(ctx, path, dbfile.Create, options)
}

func open(ctx context.Context, path string, access dbfile.Access, options Options) (*DB, error) {
	openFile := citydb.Open
	if options.DryRun {
		openFile = citydb.OpenCopy
	}
	db, err := openFile(ctx, path, dbfile.Config{
		Access: access, KeepFormat: options.KeepFormat && access == dbfile.ReadOnly, Migrations: dbfile.Migrations(schema),
		Patience: max(0, cmp.Or(options.Wait, DefaultWait)), OnWait: options.OnWait, Program: cmp.Or(options.Program, "a Go program"),
	})
	return (*DB)(db), err
}

// Path is the database's name as it was given to [Open].
func (db *DB) Path() string { return db.file().Path() }

// Close folds the write-ahead log into the file, so that the file alone is a whole copy.
func (db *DB) Close() error { return db.file().Close() }
