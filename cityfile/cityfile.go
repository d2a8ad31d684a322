// Package cityfile reads a city from a database that the tourkit command made.
package cityfile

import (
	"context"
	"errors"

	"tourkit"
	"tourkit/internal/store"
)

// Load reads the city in the database at path, from one snapshot. The file may
// be read-only, and another process may be writing to it. Sequences are those of
// the last build; a database that needs a build and has had none is an error.
//
// The error for a missing database matches [io/fs.ErrNotExist].
func Load(ctx context.Context, path string) (*tourkit.City, error) {
	db, err := store.Open(ctx, path, store.ReadOnly)
	if err != nil {
		return nil, err
	}
	var city *tourkit.City
	err = db.Read(ctx, func(tx *store.Tx) (err error) {
		if _, err = tx.RequireBuild(); err == nil {
			city, err = tx.City()
		}
		return err
	})
	if err := errors.Join(err, db.Close()); err != nil {
		return nil, err
	}
	return city, nil
}
