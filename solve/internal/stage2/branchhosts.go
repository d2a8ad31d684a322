package stage2

import (
	"cmp"
	"math"
	"slices"
)

// branchOnHosts finds the best hosts for fixed itineraries, given their best plan
// with pooled cores, and returns a bound on the objective.
func (b *brancher) branchOnHosts(fixed *Problem, pooled *Plan) float64 {
	c, chosen := newCrowd(fixed), pooled.candidates()
	for t, candidate := range chosen {
		c.open(t, candidate)
	}
	var open []*berth
	for _, s := range stopsOf(chosen) {
		berth := c.berth(s)
		c.pois[chosen[s.tourist].Stops[s.index].POI].add(&berth.bandwidth)
		if !berth.cores.Empty() {
			open = append(open, berth)
		} else if berth.cores.Max > 0 {
			berth.host = 0
			c.hosts[0].add(&berth.cores)
		}
	}
	slices.SortStableFunc(open, func(x, y *berth) int {
		return cmp.Or(cmp.Compare(x.cores.From, y.cores.From), cmp.Compare(y.cores.rate, x.cores.rate))
	})
	return b.assign(c, open, make([]int, len(c.hosts)), pooled.Objective)
}

// assign tries each host for the first of the open stops. guests counts each host's stops so far.
func (b *brancher) assign(c *crowd, open []*berth, guests []int, bound float64) float64 {
	most := c.score()
	for _, berth := range open {
		cores := &berth.cores
		most += c.mostCoreGain(cores.Span, cores.Demand, float64(cores.rate)*c.tick*float64(cores.Max))
	}
	b.market.work += 100 + 10*len(open)*len(c.hosts)
	if bound = min(bound, most); bound <= b.cutoff() || b.exhausted() {
		return bound
	}
	if len(open) == 0 {
		b.offer(c.plan())
		return bound
	}
	found, next, start := math.Inf(-1), open[0], c.checkpoint()
	preferred := c.bestHost(&next.cores)
	var emptyTried []Amount
	for i := range c.hosts {
		h := (preferred + i) % len(c.hosts)
		if !c.hostFits(h, &next.cores) || guests[h] == 0 && slices.Contains(emptyTried, c.Hosts[h]) {
			continue
		}
		if guests[h] == 0 {
			emptyTried = append(emptyTried, c.Hosts[h])
		}
		next.host = h
		guests[h]++
		c.hosts[h].add(&next.cores)
		found = max(found, b.assign(c, open[1:], guests, bound))
		guests[h]--
		c.restore(start)
	}
	return found
}
