package stage1

import (
	"slices"

	"tourkit/internal/parallel"
)

// round is some independent runs of the annealing. Each goes on from one of the best of the round before.
type round struct {
	runs      int
	hot, cold float64
	// share is each run's part of the work.
	share float64
}

var rounds = []round{{8, 0.8, 0.1, 0.06}, {4, 0.4, 0.05, 0.07}, {2, 0.3, 0.02, 0.12}}

// annealWork is the most that all rounds spend, and workPerPair what they do for each pair of a stop and a node.
var annealWork, workPerPair = 1_500_000_000, 200_000

// anneal returns the best solution that it finds, which is no worse than known. It ends early
// if it reaches bound.
func (p *pool) anneal(known solution, bound float64, e effort) solution {
	stops := len(p.days)
	for _, route := range known.routes {
		stops += len(route)
	}
	work := float64(e.scale(min(annealWork, workPerPair*stops*len(p.nodes))))
	leaders := []solution{noSolution}
	for i, r := range rounds {
		if p.toBeat(known.prize) >= bound || e.stop() {
			break
		}
		found := make([]solution, r.runs)
		parallel.Each(e.workers, r.runs, func(run int) {
			c := cooling{r.hot, r.cold, int(r.share * work), p.Budget, bound}
			found[run] = p.annealer(uint64(100*i+run+1)).run(leaders[run%len(leaders)].routes, c, e.stop)
		})
		leaders = bestFirst(append(found, known))
		known = leaders[0]
	}
	return known
}

// bestFirst sorts solutions, and drops those that seem to repeat another.
func bestFirst(solutions []solution) []solution {
	slices.SortStableFunc(solutions, func(a, b solution) int {
		switch {
		case a.beats(b):
			return -1
		case b.beats(a):
			return 1
		}
		return 0
	})
	return slices.CompactFunc(solutions, func(a, b solution) bool { return a.prize == b.prize && a.value == b.value })
}

// firstWork is enough for a solution that shows how long the routes are.
const firstWork = 3_000_000

// first finds a rough solution quickly.
func (p *pool) first(bound float64, stop func() bool) solution {
	return p.annealer(0).run(nil, cooling{0.3, 0.03, min(firstWork, 1+2000*len(p.nodes)), p.Budget, bound}, stop)
}
