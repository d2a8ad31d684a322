package solve

import (
	"context"
	"slices"
	"time"

	"tourkit"
	"tourkit/internal/parallel"
)

// Including runs stage 1 again for the cohort's tourist at some index, alone, with one more
// must-visit. Their scores stay as they were, though under [Learned] a must-visit would change
// them, so that the two fronts can be compared. The result is to be read, and not allocated.
// For a day of a trip, it holds all the trip's days.
func (f *Fronts) Including(ctx context.Context, index int, poi string) (_ *Fronts, err error) {
	defer parallel.Recover(&err)
	began, t := time.Now(), f.tourists[index]
	if t.Day > 0 {
		t = wholeTrip(f.tourists[index+1-t.Day])
	}
	t.MustVisit = append(slices.Clone(t.MustVisit), poi)
	with, err := prepare(f.city, []tourkit.Tourist{t}, f.options)
	if err != nil {
		return nil, err
	}
	with.model.KeepMustVisitsOf(f.tourists[index])
	return with.find(ctx, began)
}
