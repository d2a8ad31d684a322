package citydb

import (
	"context"

	"tourkit/internal/citydb/dbfile"
)

// File is the database's absolute path, with links followed.
func (db *DB) File() string { return db.file.File() }

// CopyTo writes the database, as it is at one moment, to a new file.
func (db *DB) CopyTo(ctx context.Context, path string) error { return db.file.CopyTo(ctx, path) }

// OpenLike opens an existing database for writing, with this one's schema and patience.
func (db *DB) OpenLike(ctx context.Context, path string) (*DB, error) {
	config := db.file.Config()
	config.Access = dbfile.ReadWrite
	return Open(ctx, path, config)
}

// Attach lets a reading transaction read another's database too, as it is at this moment, under a name.
// The connection keeps it, so the database must be closed afterwards.
func (tx *Tx) Attach(other *Tx, name string) error {
	return tx.Exec(`ATTACH ? AS `+name+`; PRAGMA `+name+`.schema_version`, other.db.file.ReadAddress())
}
