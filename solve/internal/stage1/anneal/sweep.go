package anneal

import (
	"math"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
)

const (
	// sweepLimits is how many durations the annealing visits along a front, and sweepShare their part of the work.
	sweepLimits = 24
	sweepShare  = 0.2
)

// Sweep anneals under a series of shorter budgets, and offers every route that it meets to known,
// which must not be empty. One sweep goes down from the longest route, and another up from the shortest.
func Sweep(day *graph.Pool, known *search.Archive, e search.Effort) {
	sweeps, work := []*search.Archive{known.Clone(), known.Clone()}, sweepShare*workFor(day, known.Best(), e)
	parallel.Each(e.Workers, len(sweeps), func(i int) { newAnnealer(day, uint64(i)).sweep(sweeps[i], i == 0, work, e.Stop) })
	for _, sweep := range sweeps {
		for _, route := range sweep.Routes {
			known.TryAdd(day.Graph, route.Nodes)
		}
	}
}

// sweep starts each run from the known route next to its limit, on the side that it comes from.
// A run's work goes with the length of its routes, and all of them take half of work.
func (a *annealer) sweep(known *search.Archive, downwards bool, work float64, stop func() bool) {
	a.known = known
	shortest, longest := known.Durations[0], known.Durations[len(known.Routes)-1]
	for i := 0; i < sweepLimits && !stop(); i++ {
		share, side := (float64(i)+0.5)/sweepLimits, -1
		if downwards {
			share, side = 1-float64(i)/sweepLimits, 0
		}
		limit := shortest + int(share*float64(longest-shortest))
		start := known.Routes[min(known.Within(limit)+side, len(known.Routes)-1)]
		a.run([][]int{start.Nodes}, cooling{0.4, 0.05, int(work * share / sweepLimits), limit, math.Inf(1)}, stop)
	}
}
