package citydb

import (
	"cmp"
	"database/sql/driver"
	"slices"

	"tourkit"
	"tourkit/internal/sources"
)

// StreetsLoad is the kind of the load that brings a city's streets, and the walks along them.
const StreetsLoad tourkit.Kind = "streets"

// IsRouted is an SQL condition that holds for the travel times that were worked out along the city's streets.
const IsRouted = `load_id IN (SELECT id FROM loads WHERE kind = '` + string(StreetsLoad) + `')`

// Walking is the mode of a travel time that names none.
const Walking = "walking"

// Trip is a travel time as it is stored. An estimate never replaces a measured time.
type Trip struct {
	tourkit.Travel
	// Mode is how the trip is made; empty means [Walking].
	Mode string
}

// The columns of a travel time, in the order of its target's values.
const (
	tripDuration Columns = 1 << iota
	TripDistance
	tripEstimated
)

var travelTarget = &target{
	table: "travel_times", noun: "the trip from",
	keys:      []string{"from_poi", "to_poi", "mode"},
	values:    []string{"duration_s", "distance_m", "estimated"},
	reconcile: reconcileTrip,
}

func reconcileTrip(l *Load, c *correction) {
	measured := func(row []driver.Value) bool { return row[tripEstimated.index()] == int64(0) }
	lostRoute := c.wanted[tripDuration.index()] == nil && c.stored[tripDuration.index()] != nil
	rerouted := c.source == sources.OSM && l.info.Source != sources.OSM
	switch {
	case measured(c.stored) && !measured(c.wanted):
		copy(c.wanted, c.stored)
	case c.lacks&TripDistance != 0 && (lostRoute || rerouted || measured(c.stored) != measured(c.wanted)):
		// The stored distance is a straight line's, or that of a route which is gone or is not this one.
		c.wanted[TripDistance.index()] = nil
	}
}

// AddTravel sets a travel time aside for storing. With no distance, a stored trip
// keeps its own. Both POIs must be stored by the time it is flushed.
func (l *Load) AddTravel(t Trip, from Place) error {
	return l.AddTravelLacking(TripDistance.unless(t.Meters != nil), t, from)
}

// AddTravelLacking is [Load.AddTravel] for a source that knows which columns it has not.
func (l *Load) AddTravelLacking(lacks Columns, t Trip, from Place) error {
	estimated := int64(0)
	if t.Estimated {
		estimated = 1
	}
	s := l.stage(travelTarget)
	for _, part := range [...]string{t.From, t.To, cmp.Or(t.Mode, Walking)} {
		s.key = append(append(s.key, part...), 0)
		s.record = s.record.text(part)
	}
	s.record = s.record.intIf(!t.NoRoute, int64(t.Seconds)).optionalReal(t.Meters).int(estimated)
	return s.add(from, 0, lacks)
}

// CompareModes counts one mode's travel times, and those of them whose pair has none by the other.
func (tx *Tx) CompareModes(mode, other string) (trips, uncovered int, err error) {
	err = tx.QueryRow(`SELECT count(*), count(*) FILTER (WHERE o.mode IS NULL) FROM travel_times t
		LEFT JOIN travel_times o ON (o.from_poi, o.to_poi, o.mode) = (t.from_poi, t.to_poi, ?2) WHERE t.mode = ?1`, mode, other).Scan(&trips, &uncovered)
	return trips, uncovered, err
}

// TravelMode is the mode of the travel times that plans use.
func (tx *Tx) TravelMode() (mode string, err error) {
	err = tx.QueryRow(`SELECT travel_mode FROM city`).Scan(&mode)
	return mode, err
}

// SetTravelMode chooses the travel times that plans use. Those of other modes are kept.
func (tx *Tx) SetTravelMode(mode string) error {
	return tx.Exec(`UPDATE city SET travel_mode = ?1 WHERE travel_mode <> ?1`, mode)
}

// Travel lists the travel times of one mode, by origin and then destination.
func (tx *Tx) Travel(mode string) ([]tourkit.Travel, error) {
	trips, err := Collect(tx, `SELECT from_poi, to_poi, ifnull(duration_s, 0), duration_s IS NULL, distance_m, estimated FROM travel_times WHERE mode = ?`,
		func(t *tourkit.Travel) []any {
			return []any{&t.From, &t.To, &t.Seconds, &t.NoRoute, &t.Meters, &t.Estimated}
		}, mode)
	slices.SortFunc(trips, func(a, b tourkit.Travel) int {
		if a.From != b.From {
			return tourkit.CompareIDs(a.From, b.From)
		}
		return tourkit.CompareIDs(a.To, b.To)
	})
	return trips, err
}
