// Package runs keeps solved plans and evaluations in a city's database.
package runs

import (
	"context"
	"errors"
	"fmt"

	"tourkit/internal/citydb"
	"tourkit/store"
)

// ErrPurged refuses a result that may rest on purged data, and would bring it back.
var ErrPurged = errors.New("data has been purged since the city was read, so the result is not stored")

// write is the one way in for whatever was worked out from a reading of the city.
func write(ctx context.Context, db *store.DB, city *store.City, work func(*citydb.Tx) error) error {
	if city == nil {
		return errors.New("a result cannot be stored without the city that it came from")
	}
	return (*citydb.DB)(db).Write(ctx, func(tx *citydb.Tx) error {
		switch last, err := tx.LastPurge(); {
		case err != nil:
			return err
		case last != city.LastPurge:
			return fmt.Errorf("%s: %w", db.Path(), ErrPurged)
		}
		return work(tx)
	})
}
