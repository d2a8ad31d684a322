package tourkit

import (
	"cmp"
	"fmt"
	"math"
)

// Past these, the sums and quotients behind a tourist's scores can overflow.
const (
	leastVisitMinutes, mostVisitMinutes = 1e-200, 1e300
	mostVisitSeconds                    = 1e12
)

// Validate reports the first value that no plan can rest on, as an [*InputError]
// that names it by the table and row that hold it in a database. What planning
// passes over is no fault, such as a trip or a visit to a POI that is not listed.
func (c *City) Validate() error {
	switch {
	case c == nil:
		return &InputError{Cause: "there is no city", Remedy: "load or make one"}
	case c.DefaultVisit < 0:
		return &InputError{Place: "last_build", Cause: fmt.Sprintf("default_visit_s is %d", c.DefaultVisit), Remedy: "set it to 0 or more seconds, or build again"}
	}
	listed := make(map[string]bool, len(c.POIs))
	for _, poi := range c.POIs {
		cause, remedy := poi.fault()
		if listed[poi.ID] {
			cause, remedy = "the id is used twice", "give each POI its own"
		}
		if cause != "" {
			return &InputError{Place: fmt.Sprintf("pois (id %q)", poi.ID), Cause: cause, Remedy: remedy}
		}
		listed[poi.ID] = true
	}
	for _, trip := range c.Travel {
		if trip.Seconds < 0 && !trip.NoRoute && listed[trip.From] && listed[trip.To] {
			return &InputError{
				Place: fmt.Sprintf("travel_times (from_poi %q, to_poi %q, mode %q)", trip.From, trip.To, cmp.Or(c.Mode, "walking")),
				Cause: fmt.Sprintf("duration_s is %d", trip.Seconds), Remedy: "set it to 0 or more seconds, or to NULL for no route",
			}
		}
	}
	for _, sequence := range c.Sequences {
		if err := sequence.validate(); err != nil {
			return err
		}
	}
	return nil
}

func (p POI) fault() (cause, remedy string) {
	const amount = "set it to a number of 0 or more, or to NULL"
	// NaN fails every comparison, and so is outside.
	outside := func(x *float64, low, high float64) bool { return x != nil && *x != 0 && !(*x >= low && *x <= high) }
	switch {
	case !p.Location.Valid():
		return fmt.Sprintf("lat is %v and lon is %v", p.Location.Lat, p.Location.Lon), "set lat within -90..90 and lon within -180..180"
	case outside(p.Popularity, 0, math.MaxFloat64):
		return fmt.Sprintf("popularity is %v", *p.Popularity), amount
	case outside(p.VisitMinutes, leastVisitMinutes, mostVisitMinutes):
		return fmt.Sprintf("visit_minutes is %v", *p.VisitMinutes), "set it to the minutes that a visit takes, or to NULL"
	case outside(&p.AssumedPopularity, 0, 100):
		return fmt.Sprintf("assumed_popularity is %v", p.AssumedPopularity), "set it to a number from 0 to 100, or to NULL"
	case outside(&p.AssumedVisitMinutes, leastVisitMinutes, mostVisitMinutes):
		return fmt.Sprintf("assumed_visit_minutes is %v", p.AssumedVisitMinutes), "set it to the minutes that a visit takes, or to NULL"
	case outside(p.BandwidthMbps, 0, math.MaxFloat64):
		return fmt.Sprintf("bandwidth_mbps is %v", *p.BandwidthMbps), amount
	case p.Visitors != nil && (*p.Visitors < 0 || *p.Visitors > MaxVisitors):
		return fmt.Sprintf("visitors is %d", *p.Visitors), "set it to the most people that the POI holds at once, or to NULL"
	}
	return "", ""
}

func (s Sequence) validate() error {
	if s.ID == "" || len(s.Visits) == 0 {
		return &InputError{Place: fmt.Sprintf("sequences (id %q)", s.ID), Cause: "it has no id or no visit", Remedy: "give it both, or build again"}
	}
	for _, v := range s.Visits {
		if seconds := float64(v.DepartedAt) - float64(v.ArrivedAt); v.DepartedAt < v.ArrivedAt || seconds > mostVisitSeconds {
			return &InputError{
				Place:  fmt.Sprintf("visits (sequence_id %q, poi_id %q)", s.ID, v.POI),
				Cause:  fmt.Sprintf("arrived_at is %d and departed_at is %d", v.ArrivedAt, v.DepartedAt),
				Remedy: "set them to the visit's start and end in Unix seconds, or build again",
			}
		}
	}
	return nil
}
