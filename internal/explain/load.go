package explain

import (
	"cmp"
	"slices"

	"tourkit/internal/store"
	"tourkit/solve"
)

// resource is one POI's bandwidth or one host's cores, on one date.
type resource struct {
	date, poi, host string
}

// stretch is a time over which a resource's load is steady.
type stretch struct {
	from, to int
	amount   float64
	stops    int
}

// slots is the time that a stop holds its resources: whole slots, and at least one.
func slots(stop solve.Stop, slot int) (from, to int) {
	from = stop.Arrive / slot * slot
	return from, max(from+slot, (stop.Depart+slot-1)/slot*slot)
}

// loads gives each resource's stretches, in order.
func loads(run *store.Run) map[resource][]stretch {
	changes := map[resource][]stretch{}
	for _, plan := range run.Result.Tourists {
		for _, stop := range plan.Stops {
			from, to := slots(stop, run.Scenario.SlotSeconds)
			use := func(r resource, amount float64) {
				changes[r] = append(changes[r], stretch{from: from, amount: amount, stops: 1}, stretch{from: to, amount: -amount, stops: -1})
			}
			use(resource{date: plan.Date, poi: stop.POI}, stop.Mbps)
			if stop.Host != nil {
				use(resource{date: plan.Date, host: *stop.Host}, stop.Cores)
			}
		}
	}
	stretches := make(map[resource][]stretch, len(changes))
	for r, steps := range changes {
		slices.SortFunc(steps, func(a, b stretch) int { return cmp.Compare(a.from, b.from) })
		var now stretch
		for i, step := range steps[:len(steps)-1] {
			now = stretch{step.from, steps[i+1].from, now.amount + step.amount, now.stops + step.stops}
			if now.from < now.to && now.stops > 0 {
				stretches[r] = append(stretches[r], now)
			}
		}
	}
	return stretches
}

// tolerance is the spare capacity that counts as none.
const tolerance = 1e-6

// Busy is how heavily a run uses one POI.
type Busy struct {
	Name                   string
	Visits, MostAtOnce     int
	PeakMbps, CapacityMbps float64
	FullSeconds            int
}

// BusiestPOIs lists the POIs that a run visits, most visits first.
func BusiestPOIs(run *store.Run) []Busy {
	all := make([]Busy, len(run.POIs))
	byID := map[string]*Busy{}
	for i, poi := range run.POIs {
		all[i] = Busy{Name: poi.Label(), CapacityMbps: run.Scenario.Bandwidth(poi)}
		byID[poi.ID] = &all[i]
	}
	for _, plan := range run.Result.Tourists {
		for _, stop := range plan.Stops {
			byID[stop.POI].Visits++
		}
	}
	for r, stretches := range loads(run) {
		b := byID[r.poi]
		for i := 0; b != nil && i < len(stretches); i++ {
			s := stretches[i]
			b.MostAtOnce, b.PeakMbps = max(b.MostAtOnce, s.stops), max(b.PeakMbps, s.amount)
			if s.amount > b.CapacityMbps-tolerance {
				b.FullSeconds += s.to - s.from
			}
		}
	}
	all = slices.DeleteFunc(all, func(b Busy) bool { return b.Visits == 0 })
	slices.SortStableFunc(all, func(a, b Busy) int { return cmp.Compare(b.Visits, a.Visits) })
	return all
}
