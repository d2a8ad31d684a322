package stage1

import "slices"

// route is a complete day, as nodes of a graph.
type route struct {
	nodes    []int
	explored bool
}

// archive is the best front known so far: routes in order of rising duration and worth.
type archive struct {
	budget    int
	durations []int
	worths    []float64
	routes    []*route
}

// within counts the routes that take at most duration.
func (a *archive) within(duration int) int {
	count, _ := slices.BinarySearch(a.durations, duration+1)
	return count
}

// admits reports whether a route would fit the budget and be dominated by none.
func (a *archive) admits(duration int, worth float64) bool {
	if duration > a.budget {
		return false
	}
	i := a.within(duration)
	return i == 0 || worth > a.worths[i-1]+Tolerance
}

// add keeps a route that the archive admits, and drops those that it dominates.
func (a *archive) add(nodes []int, duration int, worth float64) {
	from := a.within(duration - 1)
	to := from
	for to < len(a.routes) && a.worths[to] <= worth+Tolerance {
		to++
	}
	a.durations = slices.Replace(a.durations, from, to, duration)
	a.worths = slices.Replace(a.worths, from, to, worth)
	a.routes = slices.Replace(a.routes, from, to, &route{nodes: nodes})
}

// offer adds a route if the archive admits it.
func (a *archive) offer(g *graph, nodes []int) {
	worth := 0.0
	for _, node := range nodes {
		worth += g.worth[node]
	}
	if duration := g.duration(nodes); a.admits(duration, worth) {
		a.add(nodes, duration, worth)
	}
}

// corner is the last moment of a step in the known front. A route improves the
// front only if, for some corner, it ends by time and is worth more than worth.
type corner struct {
	time  int
	worth float64
}

// corners lists them in order. Routes that miss a must-visit node do not count,
// and there is no corner after a route that collects everything.
func (a *archive) corners(g *graph) []corner {
	var corners []corner
	level := g.floor
	for i, worth := range a.worths {
		if worth > g.floor {
			corners = append(corners, corner{a.durations[i] - 1, level})
			level = worth + Tolerance
		}
	}
	if level < g.totalWorth {
		corners = append(corners, corner{a.budget, level})
	}
	return corners
}
