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
	if len(p.Capacity[Cores]) < 2 {
		return pooled
	}
	a := newAllocation(p.fixedTo(pooled.candidates()))
	stops := a.pack(pooled)
	random := rand.New(rand.NewPCG(1, 2))
	limit := a.work + hostWork*len(stops)
	for len(stops) > 0 && a.objective() < pooled.Objective-tolerance && a.work < limit && ctx.Err() == nil {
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
		return cmp.Or(cmp.Compare(a.claimsOf(x).on[Cores].From, a.claimsOf(y).on[Cores].From), cmp.Compare(grant(y).Cores, grant(x).Cores))
	})
	taken := make([][]Amount, len(a.flows[Cores]))
	for h := range taken {
		taken[h] = make([]Amount, len(a.rows[Cores][0].Slots))
	}
	for _, s := range stops {
		cores := &a.claimsOf(s).on[Cores]
		host := a.bestHost(cores)
		if !cores.Empty() {
			for h := range a.flows[Cores] {
				if a.hostFits(h, cores) && a.Capacity[Cores][h]-taken[h][cores.From] > a.Capacity[Cores][host]-taken[host][cores.From] {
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
		to, moved = (from+1+random.IntN(len(a.flows[Cores])-1))%len(a.flows[Cores]), moved[:1]
	}
	if a.flows[Cores][from].price(first.on[Cores].Span) == 0 && a.flows[Cores][to].price(first.on[Cores].Span) == 0 && first.on[Cores].amount == first.on[Cores].Max {
		return
	}
	before, start := a.servedValue, a.checkpoint()
	for _, claims := range moved {
		a.flows[Cores][claims.host].remove(&claims.on[Cores])
	}
	for _, claims := range moved {
		host := from + to - claims.host
		if !a.hostFits(host, &claims.on[Cores]) {
			a.rollback(start)
			return
		}
		a.flows[Cores][host].add(&claims.on[Cores])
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
