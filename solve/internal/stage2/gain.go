package stage2

import "math"

// mostGain is an upper bound on what seating an unseated tourist adds to the
// score: their value at the lines' present prices, which seating can only raise.
func (c *crowd) mostGain(t int, candidate *Candidate) float64 {
	tourist, weight := &c.Tourists[t], candidate.Weight()
	gain := tourist.unconditional(candidate)
	c.work += 2 * len(candidate.Stops)
	for _, stop := range candidate.Stops {
		bandwidth := c.pois[stop.POI].mostGain(c.rows.POIs[stop.POI].Span(stop), tourist.Bandwidth, weight)
		cores := c.mostCoreGain(c.rows.Edge.Span(stop), tourist.Cores, weight)
		if math.IsInf(bandwidth+cores, -1) {
			gain += 2*weight - degradedCost
		} else {
			gain += bandwidth + cores
		}
	}
	return gain
}

func (c *crowd) mostCoreGain(s Span, d Demand, weight float64) float64 {
	if len(c.hosts) == 0 && d.Min == 0 {
		return 0
	}
	best := math.Inf(-1)
	for _, host := range c.hosts {
		best = max(best, host.mostGain(s, d, weight))
	}
	return best
}

// mostGain is −∞ where the minimum has no room.
func (l *line) mostGain(s Span, d Demand, weight float64) float64 {
	if d.Max == 0 {
		return 0
	}
	if l.shortage(s, d.Min) >= 0 {
		return math.Inf(-1)
	}
	gain := weight - float64(l.price(s))*l.tick*float64(d.Max)
	if gain < 0 {
		return gain * d.share(d.Min)
	}
	return gain
}
