// Package cityfile reads a city from a database that the tourkit command made.
package cityfile

import (
	"context"
	"errors"

	"tourkit"
	"tourkit/store"
)

// Load reads the city in the database at path, from one snapshot. The file may
// be read-only, and another process may be writing to it. Sequences are those of
// the last build; a database that needs a build and has had none is an error.
//
// The error for a missing database matches [io/fs.ErrNotExist].
func Load(ctx context.Context, path string) (*tourkit.City, error) {
	db, err := store.Open(ctx, path, store.Options{ReadOnly: true})
	if err != nil {
		return nil, err
	}
	city, err := db.City(ctx)
	if err := errors.Join(err, db.Close()); err != nil {
		return nil, err
	}
	return city.City, nil
}
