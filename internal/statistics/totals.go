package statistics

import (
	"slices"

	"tourkit"
)

// Minus takes some of the visits away.
func (t Total) Minus(some Total) Total {
	return Total{t.Visits - some.Visits, t.Seconds - some.Seconds, t.Users - some.Users}
}

// Totals sums a city's visits by POI. It counts users only where the city's popularity does.
func Totals(city *tourkit.City) map[string]Total {
	totals, seen := map[string]Total{}, map[[2]string]bool{}
	for _, s := range city.Sequences {
		for _, visit := range s.Visits {
			total := totals[visit.POI].Plus(int64(visit.Seconds()))
			if pair := [2]string{visit.POI, s.UserID}; city.CountUsers && !seen[pair] {
				seen[pair] = true
				total.Users++
			}
			totals[visit.POI] = total
		}
	}
	return totals
}

// HeldOut is what each POI loses with one sequence, which may be nil. It loses the
// user only if no other of their sequences, in byUser, goes there.
func HeldOut(s *tourkit.Sequence, byUser map[string][]*tourkit.Sequence) map[string]Total {
	if s == nil {
		return nil
	}
	hidden := map[string]Total{}
	for _, visit := range s.Visits {
		total := hidden[visit.POI].Plus(int64(visit.Seconds()))
		if !slices.ContainsFunc(byUser[s.UserID], func(other *tourkit.Sequence) bool {
			return other != s && slices.ContainsFunc(other.Visits, func(v tourkit.Visit) bool { return v.POI == visit.POI })
		}) {
			total.Users = 1
		}
		hidden[visit.POI] = total
	}
	return hidden
}
