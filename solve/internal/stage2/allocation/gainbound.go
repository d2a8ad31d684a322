package allocation

import (
	"math"

	"tourkit/solve/internal/stage2/problem"
)

// GainBound is an upper bound on what assigning an unassigned tourist adds to the score: their
// value at the flows' present prices, which the assignment can only raise. It is −∞ where the party has no room.
func (a *Allocation) GainBound(t int, candidate *problem.Candidate) float64 {
	if candidate == problem.Nowhere {
		return -problem.TurnedAwayCost
	}
	if full, _ := a.fullRow(t, candidate); full != nil {
		return math.Inf(-1)
	}
	tourist, weight := &a.Tourists[t], candidate.Weight()
	gain := tourist.BaseValue(candidate)
	a.Work += 2 * len(candidate.Stops)
	for _, stop := range candidate.Stops {
		bandwidth := a.flows[problem.Bandwidth][stop.POI].GainBound(a.rows.Span(problem.Bandwidth, stop), tourist.Demand[problem.Bandwidth], weight)
		cores := a.coreGainBound(a.rows.Span(problem.Cores, stop), tourist.Demand[problem.Cores], weight)
		if math.IsInf(bandwidth+cores, -1) {
			gain += 2*weight - problem.DegradedCost
		} else {
			gain += bandwidth + cores
		}
	}
	return gain
}

func (a *Allocation) coreGainBound(s problem.Span, d problem.Demand, weight float64) float64 {
	if len(a.flows[problem.Cores]) == 0 && d.Min == 0 {
		return 0
	}
	best := math.Inf(-1)
	for _, host := range a.flows[problem.Cores] {
		best = max(best, host.GainBound(s, d, weight))
	}
	return best
}
