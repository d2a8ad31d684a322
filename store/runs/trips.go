package runs

import (
	"database/sql/driver"

	"tourkit/internal/citydb"
	"tourkit/solve"
)

// tripColumns are those of run_tourists on a day's trip, break and final distance.
const tripColumns = `trip, day, trip_profit_bound, trip_proven, break_after_stop, break_start_s, break_end_s, final_leg_m`

func tripValues(p solve.Plan) []driver.Value {
	var day, after, start, end driver.Value
	if p.Day > 0 {
		day = p.Day
	}
	if p.Break != nil {
		after, start, end = p.Break.AfterStop, p.Break.Start, p.Break.End
	}
	return []driver.Value{citydb.OrNull(p.Trip), day, p.TripProfitBound, p.TripProven, after, start, end, p.FinalLegMeters}
}

// tripCells holds the tripColumns of one row that a plan has no place for as they are.
type tripCells struct {
	trip                   *string
	day, after, start, end *int
}

func (c *tripCells) targets(p *solve.Plan) []any {
	return []any{&c.trip, &c.day, &p.TripProfitBound, &p.TripProven, &c.after, &c.start, &c.end, &p.FinalLegMeters}
}

func (c *tripCells) fill(p *solve.Plan) {
	if c.trip != nil && c.day != nil {
		p.Trip, p.Day = *c.trip, *c.day
	}
	if c.after != nil && c.start != nil && c.end != nil {
		p.Break = &solve.Pause{AfterStop: *c.after, Start: *c.start, End: *c.end}
	}
}

// checkTrips holds each day's trip to its request, and its break to its stops.
func checkTrips(tx *citydb.Tx, run *solve.Run) error {
	for i, p := range run.Result.Tourists {
		t, at := run.Tourists[i], touristRow(tx, "run_tourists", run.ID, p.ID)
		if p.Trip != t.Trip || p.Day != t.Day || p.Day > 0 && (p.TripProfitBound == nil || p.TripProven == nil) {
			return at.fault("trip or day is not that of request, or the trip has no bound")
		}
		if b := p.Break; b != nil && (b.AfterStop < 1 || b.AfterStop > len(p.Stops) || b.Start < p.Stops[b.AfterStop-1].Depart || b.End < b.Start) {
			return at.fault("the break does not follow the stop that break_after_stop names")
		}
	}
	return nil
}
