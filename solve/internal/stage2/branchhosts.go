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
		a.pois[chosen[s.tourist].Stops[s.index].POI].add(&claims.bandwidth)
		if !claims.cores.Empty() {
			unhosted = append(unhosted, claims)
		} else if claims.cores.Max > 0 {
			claims.host = 0
			a.hosts[0].add(&claims.cores)
		}
	}
	slices.SortStableFunc(unhosted, func(x, y *stopClaims) int {
		return cmp.Or(cmp.Compare(x.cores.From, y.cores.From), cmp.Compare(y.cores.rate, x.cores.rate))
	})
	return b.branchOnHost(a, unhosted, make([]int, len(a.hosts)), pooled.Objective)
}

// branchOnHost tries each host for the first of the unhosted stops. stopCounts is by host, so that
// only one of several equal, empty hosts is tried.
func (b *branchAndBound) branchOnHost(a *allocation, unhosted []*stopClaims, stopCounts []int, bound float64) float64 {
	most := a.score()
	for _, claims := range unhosted {
		cores := &claims.cores
		most += a.coreGainBound(cores.Span, cores.Demand, float64(cores.rate)*a.rateUnit*float64(cores.Max))
	}
	b.relaxation.work += 100 + 10*len(unhosted)*len(a.hosts)
	if bound = min(bound, most); bound <= b.cutoff() || b.exhausted() {
		return bound
	}
	if len(unhosted) == 0 {
		b.updateIncumbent(a.plan())
		return bound
	}
	found, next, start := math.Inf(-1), unhosted[0], a.checkpoint()
	preferred := a.bestHost(&next.cores)
	var emptyTried []Amount
	for i := range a.hosts {
		h := (preferred + i) % len(a.hosts)
		if !a.hostFits(h, &next.cores) || stopCounts[h] == 0 && slices.Contains(emptyTried, a.Hosts[h]) {
			continue
		}
		if stopCounts[h] == 0 {
			emptyTried = append(emptyTried, a.Hosts[h])
		}
		next.host = h
		stopCounts[h]++
		a.hosts[h].add(&next.cores)
		found = max(found, b.branchOnHost(a, unhosted[1:], stopCounts, bound))
		stopCounts[h]--
		a.rollback(start)
	}
	return found
}
