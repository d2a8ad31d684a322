package stage2

import "math"

// gainBound is an upper bound on what assigning an unassigned tourist adds to the score: their
// value at the flows' present prices, which the assignment can only raise. It is −∞ where the party has no room.
func (a *allocation) gainBound(t int, candidate *Candidate) float64 {
	if candidate == Nowhere {
		return -turnedAwayCost
	}
	if full, _ := a.fullRow(t, candidate); full != nil {
		return math.Inf(-1)
	}
	tourist, weight := &a.Tourists[t], candidate.Weight()
	gain := tourist.baseValue(candidate)
	a.work += 2 * len(candidate.Stops)
	for _, stop := range candidate.Stops {
		bandwidth := a.flows[Bandwidth][stop.POI].gainBound(a.rows.Span(Bandwidth, stop), tourist.Demand[Bandwidth], weight)
		cores := a.coreGainBound(a.rows.Span(Cores, stop), tourist.Demand[Cores], weight)
		if math.IsInf(bandwidth+cores, -1) {
			gain += 2*weight - degradedCost
		} else {
			gain += bandwidth + cores
		}
	}
	return gain
}

func (a *allocation) coreGainBound(s Span, d Demand, weight float64) float64 {
	if len(a.flows[Cores]) == 0 && d.Min == 0 {
		return 0
	}
	best := math.Inf(-1)
	for _, host := range a.flows[Cores] {
		best = max(best, host.gainBound(s, d, weight))
	}
	return best
}

// gainBound is −∞ where the minimum has no room.
func (f *resourceFlow) gainBound(s Span, d Demand, weight float64) float64 {
	if d.Max == 0 {
		return 0
	}
	if f.shortage(s, d.Min) >= 0 {
		return math.Inf(-1)
	}
	gain := weight - float64(f.price(s))*f.rateUnit*float64(d.Max)
	if gain < 0 {
		return gain * d.share(d.Min)
	}
	return gain
}
