package stage2

import (
	"cmp"
	"math"
	"slices"
)

// branchOnHosts finds the best hosts for fixed itineraries, given their best plan
// with pooled cores, and returns a bound on the objective.
func (b *branchAndBound) branchOnHosts(fixed *Problem, pooled *Plan) float64 {
	a, chosen := newAllocation(fixed), pooled.candidates()
	for t, candidate := range chosen {
		a.assignUnserved(t, candidate)
	}
	var unhosted []*stopClaims
	for _, s := range stopsOf(chosen) {
		claims := a.claimsOf(s)
		a.flows[Bandwidth][chosen[s.tourist].Stops[s.index].POI].add(&claims.on[Bandwidth])
		if !claims.on[Cores].Empty() {
			unhosted = append(unhosted, claims)
		} else if claims.on[Cores].Max > 0 {
			claims.host = 0
			a.flows[Cores][0].add(&claims.on[Cores])
		}
	}
	slices.SortStableFunc(unhosted, func(x, y *stopClaims) int {
		return cmp.Or(cmp.Compare(x.on[Cores].From, y.on[Cores].From), cmp.Compare(y.on[Cores].rate, x.on[Cores].rate))
	})
	return b.branchOnHost(a, unhosted, make([]int, len(a.flows[Cores])), pooled.Objective)
}

// branchOnHost tries each host for the first of the unhosted stops. stopCounts is by host, so that
// only one of several equal, empty hosts is tried.
func (b *branchAndBound) branchOnHost(a *allocation, unhosted []*stopClaims, stopCounts []int, bound float64) float64 {
	most := a.objective()
	for _, claims := range unhosted {
		cores := &claims.on[Cores]
		most += a.coreGainBound(cores.Span, cores.Demand, float64(cores.rate)*a.rateUnit*float64(cores.Max))
	}
	b.relaxation.work += 100 + 10*len(unhosted)*len(a.flows[Cores])
	if bound = min(bound, most); bound <= b.cutoff() || b.exhausted() {
		return bound
	}
	if len(unhosted) == 0 {
		b.updateIncumbent(a.plan())
		return bound
	}
	found, next, start := math.Inf(-1), unhosted[0], a.checkpoint()
	preferred := a.bestHost(&next.on[Cores])
	var emptyTried []Amount
	for i := range a.flows[Cores] {
		h := (preferred + i) % len(a.flows[Cores])
		if !a.hostFits(h, &next.on[Cores]) || stopCounts[h] == 0 && slices.Contains(emptyTried, a.Capacity[Cores][h]) {
			continue
		}
		if stopCounts[h] == 0 {
			emptyTried = append(emptyTried, a.Capacity[Cores][h])
		}
		next.host = h
		stopCounts[h]++
		a.flows[Cores][h].add(&next.on[Cores])
		found = max(found, b.branchOnHost(a, unhosted[1:], stopCounts, bound))
		stopCounts[h]--
		a.rollback(start)
	}
	return found
}
