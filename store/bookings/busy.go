package bookings

import (
	"maps"
	"slices"

	"tourkit/internal/citydb"
	"tourkit/internal/timeline"
	"tourkit/store"
)

// Period is a time for which so many people are booked at a POI, in seconds on a date's clock.
type Period struct {
	From   int `json:"from_s"`
	To     int `json:"to_s"`
	People int `json:"people"`
}

// Busy gives, by POI id, the periods of a date in which anyone is booked, in order. It counts the days
// of earlier dates that last past midnight.
func Busy(snapshot *store.Snapshot, date string) (map[string][]Period, error) {
	if err := checkDate(snapshot, date); err != nil {
		return nil, err
	}
	holds, err := readHolds((*citydb.Tx)(snapshot), `date BETWEEN date(?1, '-3 days') AND ?1`, date)
	changes := map[string]map[int]int{}
	for _, h := range holds {
		midnight := timeline.Between(date, h.Date)
		if from, to := max(0, midnight+h.Arrive), min(timeline.Day, midnight+h.Depart); from < to {
			if changes[h.POI] == nil {
				changes[h.POI] = map[int]int{}
			}
			changes[h.POI][from] += h.People
			changes[h.POI][to] -= h.People
		}
	}
	busy := map[string][]Period{}
	for poi, change := range changes {
		maps.DeleteFunc(change, func(_, by int) bool { return by == 0 })
		times, people := slices.Sorted(maps.Keys(change)), 0
		for i := 1; i < len(times); i++ {
			if people += change[times[i-1]]; people > 0 {
				busy[poi] = append(busy[poi], Period{times[i-1], times[i], people})
			}
		}
	}
	return busy, err
}
