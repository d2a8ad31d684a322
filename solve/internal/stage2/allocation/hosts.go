package allocation

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage2/problem"
)

// SplitPool turns a plan that pools all cores into one on the real hosts, and
// moves stops between hosts to win back what the split lost.
func SplitPool(ctx context.Context, p *problem.Problem, pooled *problem.Plan) *problem.Plan {
	if len(p.Capacity[problem.Cores]) < 2 {
		return pooled
	}
	a := New(p.FixedTo(pooled.Candidates()))
	stops := a.pack(pooled)
	random := rand.New(rand.NewPCG(1, 2))
	limit := a.Work + hostWork*len(stops)
	for len(stops) > 0 && a.objective() < pooled.Objective-problem.Tolerance && a.Work < limit && ctx.Err() == nil {
		a.tryRehosting(stops, random)
	}
	return a.Plan()
}

// hostWork is for each stop whose host matters.
const hostWork = 20_000

// pack fills an empty allocation, in order of time, putting each stop on the host with the most
// cores free of the pooled amounts. It returns the stops whose host matters.
func (a *Allocation) pack(pooled *problem.Plan) (contested []stopRef) {
	chosen := pooled.Candidates()
	for t, candidate := range chosen {
		a.assignUnserved(t, candidate)
	}
	grant := func(s stopRef) problem.Grant { return pooled.Choices[s.tourist].Grants[s.index] }
	stops := stopsOf(chosen)
	slices.SortStableFunc(stops, func(x, y stopRef) int {
		return cmp.Or(cmp.Compare(a.requestsOf(x).on[problem.Cores].From, a.requestsOf(y).on[problem.Cores].From), cmp.Compare(grant(y).Cores, grant(x).Cores))
	})
	taken := make([][]problem.Amount, len(a.flows[problem.Cores]))
	for h := range taken {
		taken[h] = make([]problem.Amount, len(a.rows[problem.Cores][0].Slots))
	}
	for _, s := range stops {
		cores := &a.requestsOf(s).on[problem.Cores]
		host := a.bestHost(cores)
		if !cores.Empty() {
			for h := range a.flows[problem.Cores] {
				if a.hostFits(h, cores) && a.Capacity[problem.Cores][h]-taken[h][cores.From] > a.Capacity[problem.Cores][host]-taken[host][cores.From] {
					host = h
				}
			}
			for row := cores.From; row < cores.To; row++ {
				taken[host][row] += grant(s).Cores
			}
			contested = append(contested, s)
		}
		a.serve(s.tourist, s.index, host, grant(s).Degraded)
		a.Commit()
	}
	return contested
}

// tryRehosting moves a stop to another host, or swaps it with one that begins at
// about the same time. It keeps any move that loses nothing.
func (a *Allocation) tryRehosting(stops []stopRef, random *rand.Rand) {
	const neighbourhood = 40
	a.Work += 10
	i := random.IntN(len(stops))
	first, second := a.requestsOf(stops[i]), a.requestsOf(stops[min(len(stops)-1, i+random.IntN(neighbourhood))])
	from, to := first.host, second.host
	moved := []*stopRequests{first, second}
	if from == to || random.IntN(4) == 0 {
		to, moved = (from+1+random.IntN(len(a.flows[problem.Cores])-1))%len(a.flows[problem.Cores]), moved[:1]
	}
	if a.flows[problem.Cores][from].Price(first.on[problem.Cores].Span) == 0 && a.flows[problem.Cores][to].Price(first.on[problem.Cores].Span) == 0 && first.on[problem.Cores].Amount == first.on[problem.Cores].Max {
		return
	}
	before, start := a.ServedValue, a.Checkpoint()
	for _, requests := range moved {
		a.flows[problem.Cores][requests.host].Remove(&requests.on[problem.Cores])
	}
	for _, requests := range moved {
		host := from + to - requests.host
		if !a.hostFits(host, &requests.on[problem.Cores]) {
			a.Rollback(start)
			return
		}
		a.flows[problem.Cores][host].Add(&requests.on[problem.Cores])
	}
	if a.ServedValue < before-problem.Tolerance/1000 {
		a.Rollback(start)
		return
	}
	for _, requests := range moved {
		requests.host = from + to - requests.host
	}
	a.Commit()
}
