package stage1

import (
	"math"
	"slices"
)

// route is a complete day, as nodes of a graph.
type route struct {
	nodes    []int
	explored bool
}

// archive is the best front known so far: routes in order of rising duration and prize.
type archive struct {
	budget    int
	durations []int
	prizes    []float64
	routes    []*route
	// obstacle is the point that last kept a route out. It is likely to do so for the next as well.
	obstacle corner
}

// within counts the routes that take at most duration.
func (a *archive) within(duration int) int {
	count, _ := slices.BinarySearch(a.durations, duration+1)
	return count
}

// admits reports whether a route would fit the budget and be dominated by none.
func (a *archive) admits(duration int, prize float64) bool {
	if duration > a.budget || duration > a.obstacle.time && prize < a.obstacle.prize {
		return false
	}
	i := a.within(duration)
	if i == 0 || prize > a.prizes[i-1]+Tolerance {
		return true
	}
	a.obstacle = corner{a.durations[i-1], a.prizes[i-1]}
	return false
}

// add keeps a route that the archive admits, and drops those that it dominates.
func (a *archive) add(nodes []int, duration int, prize float64) {
	from := a.within(duration - 1)
	to := from
	for to < len(a.routes) && a.prizes[to] <= prize+Tolerance {
		to++
	}
	a.durations = slices.Replace(a.durations, from, to, duration)
	a.prizes = slices.Replace(a.prizes, from, to, prize)
	a.routes = slices.Replace(a.routes, from, to, &route{nodes: nodes})
}

// tryAdd adds a route if the archive admits it.
func (a *archive) tryAdd(g *graph, nodes []int) {
	if duration, prize := g.duration(nodes), g.prizeOf(nodes); a.admits(duration, prize) {
		a.add(nodes, duration, prize)
	}
}

// best is the last route.
func (a *archive) best() solution {
	if last := len(a.routes) - 1; last >= 0 {
		return solution{routes: [][]int{a.routes[last].nodes}, prize: a.prizes[last], value: math.Inf(-1)}
	}
	return noSolution
}

func (a *archive) clone() *archive {
	return &archive{budget: a.budget, durations: slices.Clone(a.durations), prizes: slices.Clone(a.prizes), routes: slices.Clone(a.routes)}
}

// corner is the last moment before the known front steps up. A route improves the front only if,
// for some corner, it ends by time and collects more than prize.
type corner struct {
	time  int
	prize float64
}

// corners lists them in order. Routes that miss a must-visit node do not count,
// and there is no corner after a route that collects everything.
func (a *archive) corners(g *graph) []corner {
	var corners []corner
	level := g.floor
	for i, prize := range a.prizes {
		if prize > g.floor {
			corners = append(corners, corner{a.durations[i] - 1, level})
			level = g.toBeat(prize)
		}
	}
	if level < g.totalPrize {
		corners = append(corners, corner{a.budget, level})
	}
	return corners
}
