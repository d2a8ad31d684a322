// Package citydb is what packages store, store/runs and ingest share of a city's
// SQLite file: transactions, and the loads that bring POIs, photos and travel
// times. It is not in store itself, where every name would be promised to users.
//
// It rests on dbfile (opening, locks and migrations) and batch (statements of many
// rows). The other tables have packages that take a [Tx]: crawlstate, derived,
// streetmap and survey.
package citydb

import (
	"context"
	"database/sql"
	"time"

	"tourkit"

	"tourkit/internal/citydb/dbfile"
)

// DB is an open city database.
type DB struct {
	file   *dbfile.DB
	opened time.Time
}

// Open opens the database at path, as [dbfile.Open] does.
func Open(ctx context.Context, path string, config dbfile.Config) (*DB, error) {
	opened := time.Now()
	file, err := dbfile.Open(ctx, path, config)
	if err != nil {
		return nil, err
	}
	return &DB{file: file, opened: opened}, nil
}

// Path is the database's name as it was given to [Open].
func (db *DB) Path() string {
	if db.RequireOpen() != nil {
		return ""
	}
	return db.file.Path()
}

// RequireOpen refuses a DB that did not come from [Open], such as the nil of one that failed.
func (db *DB) RequireOpen() error {
	if db == nil || db.file == nil {
		return &tourkit.SettingError{Cause: "there is no database", Remedy: "open or create one first"}
	}
	return nil
}

// Close leaves the file a whole copy of the database.
func (db *DB) Close() error {
	if err := db.RequireOpen(); err != nil {
		return err
	}
	return db.file.Close()
}

// KeepOneConnection is [dbfile.DB.KeepOneConnection].
func (db *DB) KeepOneConnection() { db.file.KeepOneConnection() }

// Scrub leaves no trace of deleted rows in the file.
func (db *DB) Scrub(ctx context.Context) error { return db.file.Scrub(ctx) }

// Read runs work on one snapshot, which no writer disturbs.
func (db *DB) Read(ctx context.Context, work func(tx *Tx) error) error {
	return db.transact(ctx, dbfile.Reading, work)
}

// Write runs work in one transaction, which is undone if work fails.
func (db *DB) Write(ctx context.Context, work func(tx *Tx) error) error {
	return db.transact(ctx, dbfile.Writing, work)
}

// WriteUnchecked is [DB.Write] with foreign keys off, for replacing whole tables.
func (db *DB) WriteUnchecked(ctx context.Context, work func(tx *Tx) error) error {
	return db.transact(ctx, dbfile.WritingUnchecked, work)
}

func (db *DB) transact(ctx context.Context, mode dbfile.Mode, work func(tx *Tx) error) error {
	if err := db.RequireOpen(); err != nil {
		return err
	}
	tx := &Tx{ctx: ctx, db: db}
	return db.file.Transact(ctx, mode, func(conn *sql.Conn) error {
		tx.conn = conn
		defer tx.releaseLoads()
		if err := work(tx); err != nil {
			return err
		}
		return tx.flushLoads()
	}, func(err error) error { return tx.blameCell(tx.blamePurge(tx.blameCityRow(err))) })
}
