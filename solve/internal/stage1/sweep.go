package stage1

import (
	"math"

	"tourkit/internal/parallel"
)

const (
	// sweepLimits is how many durations the annealing visits along a front, and sweepShare their part of the work.
	sweepLimits = 24
	sweepShare  = 0.2
)

// annealFront anneals under a series of shorter budgets, and offers every route that it meets to the
// front. One sweep goes down from the longest route, and another up from the shortest.
func (r *refiner) annealFront() {
	if len(r.known.routes) == 0 {
		return
	}
	sweeps, work := []*archive{r.known.clone(), r.known.clone()}, sweepShare*r.pool().workFor(r.known.best(), r.effort)
	parallel.Each(r.workers, len(sweeps), func(i int) { r.pool().annealer(uint64(i)).sweep(sweeps[i], i == 0, work, r.stop) })
	for _, sweep := range sweeps {
		for _, route := range sweep.routes {
			r.known.tryAdd(r.graph, route.nodes)
		}
	}
	improve(r.graph, r.known, r.part(3*r.parts))
}

// sweep starts each run from the known route next to its limit, on the side that it comes from.
// A run's work goes with the length of its routes, and all of them take half of work.
func (a *annealer) sweep(known *archive, downwards bool, work float64, stop func() bool) {
	a.known = known
	shortest, longest := known.durations[0], known.durations[len(known.routes)-1]
	for i := 0; i < sweepLimits && !stop(); i++ {
		share, side := (float64(i)+0.5)/sweepLimits, -1
		if downwards {
			share, side = 1-float64(i)/sweepLimits, 0
		}
		limit := shortest + int(share*float64(longest-shortest))
		start := known.routes[min(known.within(limit)+side, len(known.routes)-1)]
		a.run([][]int{start.nodes}, cooling{0.4, 0.05, int(work * share / sweepLimits), limit, math.Inf(1)}, stop)
	}
}
