package allocation

import (
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage2/flow"
	"tourkit/solve/internal/stage2/problem"
)

// blockedRow picks a row on which a candidate has no room for its party or its minimums, if there is
// such a row, or else a full one. The flow is nil where there is neither.
func (a *Allocation) blockedRow(t int, candidate *problem.Candidate, random *rand.Rand) (*flow.Network, int32) {
	if full, row := a.fullRow(t, candidate); full != nil {
		return full, row
	}
	tourist := &a.Tourists[t]
	var congested *flow.Network
	row, seen := int32(0), 0
	for _, stop := range candidate.Stops {
		poi, span := a.flows[problem.Bandwidth][stop.POI], a.rows.Span(problem.Bandwidth, stop)
		if short := poi.Shortage(span, tourist.Demand[problem.Bandwidth].Min); short >= 0 {
			congested, row = poi, short
			break
		}
		cores := flow.Request{Span: a.rows.Span(problem.Cores, stop), Demand: tourist.Demand[problem.Cores]}
		if host := a.bestHost(&cores); host != problem.NoHost && !a.hostFits(host, &cores) {
			congested = a.flows[problem.Cores][random.IntN(len(a.flows[problem.Cores]))]
			row = congested.Shortage(cores.Span, cores.Min)
			break
		}
		for r := span.From; r < span.To; r++ {
			if poi.Full(r) {
				if seen++; random.IntN(seen) == 0 {
					congested, row = poi, r
				}
			}
		}
	}
	return congested, row
}

// PickBlocker picks a tourist who is in the way of a candidate.
func (a *Allocation) PickBlocker(t int, candidate *problem.Candidate, random *rand.Rand) (int, bool) {
	congested, row := a.blockedRow(t, candidate, random)
	if congested == nil {
		return 0, false
	}
	a.blockers = congested.Covering(row, a.blockers[:0])
	if a.Degraded == 0 {
		a.blockers = slices.DeleteFunc(a.blockers, func(req *flow.Request) bool { return len(a.Tourists[req.Tourist].Candidates) == 1 })
	}
	if len(a.blockers) == 0 {
		return 0, false
	}
	return a.blockers[random.IntN(len(a.blockers))].Tourist, true
}
