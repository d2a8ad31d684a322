// Package runs keeps solved plans and evaluations in a city's database.
package runs

import (
	"context"
	"errors"

	"tourkit/internal/citydb"
	"tourkit/store"
)

// write is the one way in for whatever was worked out from a reading of the city.
func write(ctx context.Context, db *store.DB, city *store.City, work func(*citydb.Tx) error) error {
	if city == nil {
		return errors.New("a result cannot be stored without the city that it came from")
	}
	return (*citydb.DB)(db).Write(ctx, work)
}
