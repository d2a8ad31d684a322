package citydb

import (
	"cmp"
	"slices"

	"tourkit"
)

// Walking is the mode of a travel time that names none.
const Walking = "walking"

// Trip is a travel time as it is stored. An estimate never replaces a measured time.
type Trip struct {
	tourkit.Travel
	// Mode is how the trip is made; empty means [Walking].
	Mode string
}

var travelTarget = &target{
	table: "travel_times", noun: "the trip from",
	keys:     []string{"from_poi", "to_poi", "mode"},
	values:   []string{"duration_s", "distance_m", "estimated"},
	replaces: "AND (estimated OR NOT excluded.estimated)",
}

// AddTravel sets a travel time aside for storing, and makes its mode the one
// that plans use. Both POIs must be stored by the time it is flushed.
func (l *Load) AddTravel(t Trip, from Place) error {
	if mode := cmp.Or(t.Mode, Walking); mode != l.mode {
		if err := l.tx.SetTravelMode(mode); err != nil {
			return err
		}
		l.mode = mode
	}
	estimated := int64(0)
	if t.Estimated {
		estimated = 1
	}
	s := l.stage(travelTarget)
	for _, part := range [...]string{t.From, t.To, l.mode} {
		s.key = append(append(s.key, part...), 0)
		s.record = s.record.text(part)
	}
	s.record = s.record.intIf(!t.NoRoute, int64(t.Seconds)).optionalReal(t.Meters).int(estimated)
	return s.add(from, 0)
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
