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
	a := newAllocation(p.fixedTo(pooled.candidates()))
	stops := a.pack(pooled)
	random := rand.New(rand.NewPCG(1, 2))
	limit := a.work + hostWork*len(stops)
	for len(stops) > 0 && a.shares+a.servedValue < pooled.Objective-tolerance && a.work < limit && ctx.Err() == nil {
		a.tryRehosting(stops, random)
	}
	return a.plan()
}

// hostWork is for each stop whose host matters.
const hostWork = 20_000

// pack fills an empty allocation, in order of time, putting each stop on the host with the most
// cores free of the pooled amounts. It returns the stops whose host matters.
func (a *allocation) pack(pooled *Plan) (contested []stopRef) {
	chosen := pooled.candidates()
	for t, candidate := range chosen {
		a.assignUnserved(t, candidate)
	}
	grant := func(s stopRef) Grant { return pooled.Choices[s.tourist].Grants[s.index] }
	stops := stopsOf(chosen)
	slices.SortStableFunc(stops, func(x, y stopRef) int {
		return cmp.Or(cmp.Compare(a.claimsOf(x).cores.From, a.claimsOf(y).cores.From), cmp.Compare(grant(y).Cores, grant(x).Cores))
	})
	taken := make([][]Amount, len(a.hosts))
	for h := range taken {
		taken[h] = make([]Amount, len(a.rows.Edge.Slots))
	}
	for _, s := range stops {
		cores := &a.claimsOf(s).cores
		host := a.bestHost(cores)
		if !cores.Empty() {
			for h := range a.hosts {
				if a.hostFits(h, cores) && a.Hosts[h]-taken[h][cores.From] > a.Hosts[host]-taken[host][cores.From] {
					host = h
				}
			}
			for row := cores.From; row < cores.To; row++ {
				taken[host][row] += grant(s).Cores
			}
			contested = append(contested, s)
		}
		a.serve(s.tourist, s.index, host, grant(s).Degraded)
		a.commit()
	}
	return contested
}

// tryRehosting moves a stop to another host, or swaps it with one that begins at
// about the same time. It keeps any move that loses nothing.
func (a *allocation) tryRehosting(stops []stopRef, random *rand.Rand) {
	const neighbourhood = 40
	a.work += 10
	i := random.IntN(len(stops))
	first, second := a.claimsOf(stops[i]), a.claimsOf(stops[min(len(stops)-1, i+random.IntN(neighbourhood))])
	from, to := first.host, second.host
	moved := []*stopClaims{first, second}
	if from == to || random.IntN(4) == 0 {
		to, moved = (from+1+random.IntN(len(a.hosts)-1))%len(a.hosts), moved[:1]
	}
	if a.hosts[from].price(first.cores.Span) == 0 && a.hosts[to].price(first.cores.Span) == 0 && first.cores.amount == first.cores.Max {
		return
	}
	before, start := a.servedValue, a.checkpoint()
	for _, claims := range moved {
		a.hosts[claims.host].remove(&claims.cores)
	}
	for _, claims := range moved {
		host := from + to - claims.host
		if !a.hostFits(host, &claims.cores) {
			a.rollback(start)
			return
		}
		a.hosts[host].add(&claims.cores)
	}
	if a.servedValue < before-tolerance/1000 {
		a.rollback(start)
		return
	}
	for _, claims := range moved {
		claims.host = from + to - claims.host
	}
	a.commit()
}
