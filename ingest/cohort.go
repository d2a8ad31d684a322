package ingest

import (
	"context"

	"tourkit"
	"tourkit/ingest/internal/files"
)

// Cohort is the tourists of one file, in its order.
type Cohort struct {
	Tourists []tourkit.Tourist
	// Places gives each tourist's file:line, by id.
	Places map[string]string
}

// ReadCohort reads a file of tourists, and refuses it whole if any row is bad.
// It does not check their POIs, users, categories or applications against a city.
func ReadCohort(ctx context.Context, file File, observer Observer) (Cohort, error) {
	cohort, err := files.ReadCohort(ctx, files.Source(file), files.Options{Warn: observer.Warn, Spell: observer.Spell})
	return Cohort(cohort), err
}

// ReadTrip reads a file with a row for each day of one trip, for [tourkit.Tourist.TripDays]. Its
// columns are day, date, start, budget, origin, destination and break, and any may be left out.
func ReadTrip(ctx context.Context, file File, observer Observer) ([]tourkit.TripDay, error) {
	return files.ReadTrip(ctx, files.Source(file), files.Options{Warn: observer.Warn, Spell: observer.Spell})
}
