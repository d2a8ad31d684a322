// Package runs keeps solved plans and evaluations in a city's database.
package runs

import (
	"context"
	"errors"
	"fmt"
	"math"

	"tourkit"

	"tourkit/internal/citydb"
	"tourkit/store"
)

// ErrPurged refuses a result that may rest on purged data, and would bring it back.
var ErrPurged = errors.New("data has been purged since the city was read, so the result is not stored")

// write is the one way in for whatever was worked out from a reading of the city.
func write(ctx context.Context, db *store.DB, city *store.City, work func(*citydb.Tx) error) error {
	if city == nil || city.City == nil {
		return &tourkit.InputError{Cause: "a result cannot be stored without the city that it came from", Remedy: "give the city as it was read"}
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

// requireFinite refuses figures that SQLite would store as NULL, or that JSON cannot hold.
func requireFinite(of string, figures ...float64) error {
	for _, figure := range figures {
		if math.IsNaN(figure) || math.IsInf(figure, 0) {
			return &tourkit.InputError{Cause: fmt.Sprintf("a figure of the %s is %v", of, figure), Remedy: "store it as it was made"}
		}
	}
	return nil
}

func nothingToStore(what string) error {
	return &tourkit.InputError{Cause: "there is no " + what + " to store", Remedy: "make one first"}
}
