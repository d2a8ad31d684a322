package runs

import (
	"database/sql/driver"
	"slices"

	"tourkit/geo/transit"
	"tourkit/solve"
	"tourkit/store"
)

// Timetable gives the city's present feeds, for drawing a run's rides along their shapes. It is nil where the run has no ride.
func Timetable(snapshot *store.Snapshot, run *solve.Run) (*transit.Timetable, error) {
	if len(run.Rides()) == 0 {
		return nil, nil
	}
	return snapshot.Timetable()
}

// rideColumns are those of run_tourists.
const rideColumns = "final_leg_parts, fare, fare_currency"

func rideValues(p solve.Plan) []driver.Value {
	if p.Fare == nil {
		return []driver.Value{partsValue(p.FinalLegParts), nil, nil}
	}
	return []driver.Value{partsValue(p.FinalLegParts), p.Fare.Amount, p.Fare.Currency}
}

func partsValue(parts []transit.Part) driver.Value {
	if len(parts) == 0 {
		return nil
	}
	return asJSON(&parts)
}

// rideCells are rideColumns as they are read.
type rideCells struct {
	parts    []byte
	fare     *float64
	currency *string
}

func (c *rideCells) targets() []any { return []any{&c.parts, &c.fare, &c.currency} }

func (c *rideCells) fill(at row, p *solve.Plan) (err error) {
	if c.fare != nil && c.currency != nil {
		p.Fare = &transit.Price{Amount: *c.fare, Currency: *c.currency}
	}
	p.FinalLegParts, err = decodeParts(at, "final_leg_parts", c.parts)
	return err
}

// decodeParts gives nil for NULL.
func decodeParts(at row, column string, text []byte) (parts []transit.Part, err error) {
	if text == nil {
		return nil, nil
	}
	if err := decode(at, column, text, &parts); err != nil {
		return nil, err
	}
	senseless := func(p transit.Part) bool {
		return !p.From.Valid() || !p.To.Valid() || p.Depart < 0 || p.Arrive < p.Depart || p.Arrive > transit.LatestTime || p.Meters < 0
	}
	if len(parts) == 0 || slices.ContainsFunc(parts, senseless) {
		return nil, at.fault(column + " is empty, or has a part whose times or places make no sense")
	}
	return parts, nil
}
