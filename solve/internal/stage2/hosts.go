package stage2

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
)

// splitPool turns a plan that pools all cores into one on the real hosts, and
// moves stops between hosts to win back what the split lost.
func splitPool(ctx context.Context, p *Problem, pooled *Plan) *Plan {
	if len(p.Hosts) < 2 {
		return pooled
	}
	c := newCrowd(p.fixedTo(pooled.candidates()))
	stops := c.pack(pooled)
	random := rand.New(rand.NewPCG(1, 2))
	limit := c.work + hostWork*len(stops)
	for len(stops) > 0 && c.shares+c.served < pooled.Objective-noise && c.work < limit && ctx.Err() == nil {
		c.tryRehosting(stops, random)
	}
	return c.plan()
}

// hostWork is for each stop whose host matters.
const hostWork = 20_000

// pack seats an empty crowd, in order of time, putting each stop on the host
// with the most cores free of the pooled amounts. It returns the stops whose host matters.
func (c *crowd) pack(pooled *Plan) (contested []stopRef) {
	chosen := pooled.candidates()
	for t, candidate := range chosen {
		c.open(t, candidate)
	}
	grant := func(s stopRef) Grant { return pooled.Choices[s.tourist].Grants[s.index] }
	stops := stopsOf(chosen)
	slices.SortStableFunc(stops, func(a, b stopRef) int {
		return cmp.Or(cmp.Compare(c.berth(a).cores.From, c.berth(b).cores.From), cmp.Compare(grant(b).Cores, grant(a).Cores))
	})
	taken := make([][]Amount, len(c.hosts))
	for h := range taken {
		taken[h] = make([]Amount, len(c.rows.Edge.Slots))
	}
	for _, s := range stops {
		cores := &c.berth(s).cores
		host := c.bestHost(cores)
		if !cores.Empty() {
			for h := range c.hosts {
				if c.hostFits(h, cores) && c.Hosts[h]-taken[h][cores.From] > c.Hosts[host]-taken[host][cores.From] {
					host = h
				}
			}
			for row := cores.From; row < cores.To; row++ {
				taken[host][row] += grant(s).Cores
			}
			contested = append(contested, s)
		}
		c.serve(s.tourist, s.index, host, grant(s).Degraded)
		c.keep()
	}
	return contested
}

// tryRehosting moves a stop to another host, or swaps it with one that begins at
// about the same time. It keeps any move that loses nothing.
func (c *crowd) tryRehosting(stops []stopRef, random *rand.Rand) {
	const neighbourhood = 40
	c.work += 10
	i := random.IntN(len(stops))
	a, b := c.berth(stops[i]), c.berth(stops[min(len(stops)-1, i+random.IntN(neighbourhood))])
	from, to := a.host, b.host
	moved := []*berth{a, b}
	if from == to || random.IntN(4) == 0 {
		to, moved = (from+1+random.IntN(len(c.hosts)-1))%len(c.hosts), moved[:1]
	}
	if c.hosts[from].price(a.cores.Span) == 0 && c.hosts[to].price(a.cores.Span) == 0 && a.cores.amount == a.cores.Max {
		return
	}
	before, start := c.served, c.checkpoint()
	for _, m := range moved {
		c.hosts[m.host].remove(&m.cores)
	}
	for _, m := range moved {
		host := from + to - m.host
		if !c.hostFits(host, &m.cores) {
			c.restore(start)
			return
		}
		c.hosts[host].add(&m.cores)
	}
	if c.served < before-noise/1000 {
		c.restore(start)
		return
	}
	for _, m := range moved {
		m.host = from + to - m.host
	}
	c.keep()
}
