// Package learned scores POIs by what a city's trips show: a POI's profit is its chance of a visit,
// from a conditional logit, and its stay is its mean visit, shrunk and lengthened. The weights are
// fitted once, by tools/fitweights, and a city supplies only counts. The checker has its own reading.
package learned

import (
	"slices"
	"sync"

	"tourkit"
	"tourkit/internal/statistics"
)

// City holds a city's counts. It is safe for concurrent use.
type City struct {
	pois     []tourkit.POI
	number   map[string]int
	defaults statistics.Defaults
	totals   []statistics.Total
	byID     map[string]*tourkit.Sequence
	byUser   map[string][]*tourkit.Sequence
	// coVisits counts, for a POI, the trips that it shares with each other one. Only anchors are
	// ever counted, and only the pairs that occur are kept.
	coVisits []func() map[int]int
}

// NewCity counts a city's trips over some of its POIs, which their places in pois then number.
func NewCity(city *tourkit.City, pois []tourkit.POI) *City {
	c := &City{
		pois: pois, number: make(map[string]int, len(pois)), totals: make([]statistics.Total, len(pois)),
		defaults: statistics.DefaultsOf(city),
		byID:     make(map[string]*tourkit.Sequence, len(city.Sequences)), byUser: map[string][]*tourkit.Sequence{},
	}
	totals := statistics.Totals(city)
	for i, poi := range pois {
		c.number[poi.ID], c.totals[i] = i, totals[poi.ID]
	}
	tripsAt := make([][][]int, len(pois))
	for i := range city.Sequences {
		s := &city.Sequences[i]
		c.byID[s.ID], c.byUser[s.UserID] = s, append(c.byUser[s.UserID], s)
		if len(s.Visits) > 1 {
			stops := c.Stops(s)
			for _, poi := range stops {
				tripsAt[poi] = append(tripsAt[poi], stops)
			}
		}
	}
	for poi, trips := range tripsAt {
		c.coVisits = append(c.coVisits, sync.OnceValue(func() map[int]int { return countOthers(trips, poi) }))
	}
	return c
}

func countOthers(trips [][]int, poi int) map[int]int {
	counts := map[int]int{}
	for _, trip := range trips {
		for _, other := range trip {
			counts[other]++
		}
	}
	delete(counts, poi)
	return counts
}

// eachVisit passes over a nil sequence, and over visits to POIs that are not listed.
func (c *City) eachVisit(s *tourkit.Sequence, do func(poi int, seconds int64)) {
	if s == nil {
		return
	}
	for _, visit := range s.Visits {
		if poi, listed := c.number[visit.POI]; listed {
			do(poi, int64(visit.Seconds()))
		}
	}
}

// Stops numbers a trip's POIs, each once, in the order of their first visits.
func (c *City) Stops(s *tourkit.Sequence) (pois []int) {
	c.eachVisit(s, func(poi int, _ int64) {
		if !slices.Contains(pois, poi) {
			pois = append(pois, poi)
		}
	})
	return pois
}

// Day is a city as one tourist's scores see it: without their held-out trip, and from their anchors.
type Day struct {
	city    *City
	tourist tourkit.Tourist
	anchors anchors
	totals  []statistics.Total
	// all sums the totals.
	all statistics.Total
}

// Day takes a tourist whose POIs are given by id.
func (c *City) Day(t tourkit.Tourist) *Day {
	d := &Day{city: c, tourist: t, anchors: c.anchorsOf(t), totals: slices.Clone(c.totals)}
	for id, hidden := range statistics.HeldOut(c.byID[t.HoldOut], c.byUser) {
		if poi, listed := c.number[id]; listed {
			d.totals[poi] = d.totals[poi].Minus(hidden)
		}
	}
	for _, total := range d.totals {
		d.all.Visits += total.Visits
		d.all.Seconds += total.Seconds
	}
	return d
}

// known is false for a POI that only the held-out trip would make plannable.
func (d *Day) known(poi int) bool {
	return statistics.Plannable(d.city.pois[poi], d.totals[poi], d.city.defaults.Visit)
}

// Candidates lists the POIs that are left to choose from: those known, but for the anchors.
func (d *Day) Candidates() (pois []int) {
	for poi := range d.city.pois {
		if d.known(poi) && !slices.Contains(d.anchors.pois, poi) {
			pois = append(pois, poi)
		}
	}
	return pois
}
