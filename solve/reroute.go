package solve

import (
	"slices"

	"tourkit/solve/internal/stage1"
	"tourkit/solve/internal/stage2"
)

// routers lets stage 2 look for itineraries beyond the fronts of a group's tourists.
func (f *Fronts) routers(g *group, scenario Scenario) []stage2.Router {
	routers := make([]stage2.Router, len(g.members))
	for t, i := range g.members {
		routers[t] = f.searches[i].slotter(g, scenario)
	}
	return routers
}

// Neighbours offers each candidate that is one move away from another.
func (s *slotter) Neighbours(from *stage2.Candidate, leastShare func() float64, offer func(*stage2.Candidate)) {
	var candidate stage2.Candidate
	stage1.Neighbours(s.instance, from.POIs(), func() float64 { return leastShare() * s.bestProfit() }, func(pois []int) {
		missing := slices.ContainsFunc(s.instance.Must, func(poi int) bool { return !slices.Contains(pois, poi) })
		if !missing && s.fill(pois, &candidate) {
			offer(&candidate)
		}
	})
}
