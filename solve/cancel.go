package solve

import (
	"context"
	"errors"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/parallel"
)

// Every search ends with its context and gives what it has. The work that turns that into a checked plan
// has nothing to give halfway, so a cancellation abandons it, unless it is as short as this.
const (
	quickFinish   = 30 * time.Millisecond
	mostQuickPOIs = 250
	// A day of a trip, or one with rules that a greedy front may miss, takes a short search even then.
	ruledWeight = 20
	// A search of so many metres of streets takes a few milliseconds.
	mostQuickMeters = 2_000_000
	// Each origin or destination takes one for its legs, and one for their check.
	mostQuickEnds = 4
)

// abandonOn is nil where the plan is to be finished whatever becomes of ctx. A deadline abandons nothing.
// The choice rests on the size of the problem and not on the clock, so that it repeats.
func (f *Fronts) abandonOn(ctx context.Context, options Options) parallel.Poll {
	weight := 0
	for i := range f.tourists {
		if weight++; isRuled(&f.tourists[i]) {
			weight += ruledWeight
		}
	}
	if pois := len(f.model.POIs); options.AlwaysFinish ||
		pois <= mostQuickPOIs && leastFor(weight, pois) <= quickFinish && !f.prepared.routesAtLength(f.tourists) {
		return nil
	}
	return onCancel(ctx)
}

// routesAtLength reports whether even a greedy plan for some tourists may need long searches of streets or timetables.
func (p *Prepared) routesAtLength(tourists []tourkit.Tourist) bool {
	ends, hasStreets := map[geo.Point]bool{}, p.city.Walkways() != nil
	for i := range tourists {
		t := &tourists[i]
		for _, end := range []*geo.Point{t.Origin, t.Destination} {
			if end != nil && hasStreets {
				ends[*end] = true
			}
		}
		if t.Transit || t.StepFree && hasStreets || len(ends) > mostQuickEnds {
			return true
		}
	}
	return p.streetMeters > mostQuickMeters
}

// onCancel ignores a deadline, which asks for the best plan so far.
func onCancel(ctx context.Context) parallel.Poll {
	return func() error {
		if err := ctx.Err(); errors.Is(err, context.Canceled) {
			return err
		}
		return nil
	}
}

func isRuled(t *tourkit.Tourist) bool {
	return t.Days > 1 || t.Stops > 0 || t.LastPOI != "" || len(t.MustVisit) > 0
}

// polling is a copy of the fronts whose work a poll may abandon.
func (f *Fronts) polling(poll parallel.Poll) *Fronts {
	other := *f
	other.poll, other.model = poll, f.model.Polling(poll)
	return &other
}
