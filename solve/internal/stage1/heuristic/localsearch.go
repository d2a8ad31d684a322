package heuristic

import (
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// localSearch is a Pareto local search: it tries every removal, insertion and swap of one node on
// each route of the front, until no route is left unexplored. Moves are first timed without waits,
// which is a lower bound, and those that pass are then timed exactly.
type localSearch struct {
	*graph.Graph
	known *search.Archive
	// work counts the moves judged.
	work int
	// misfits counts the tours in a row that broke a rule once shortened, or were not shortened.
	misfits int
}

// improveWork takes about a third of a second.
const improveWork = 15_000_000

// Improve explores the longest routes first, since they set the tourist's best profit.
func Improve(g *graph.Graph, known *search.Archive, e search.Effort) {
	ls := &localSearch{Graph: g, known: known}
	for found := true; found; {
		found = false
		for i := len(ls.known.Routes) - 1; i >= 0; i = min(i, len(ls.known.Routes)) - 1 {
			if r := ls.known.Routes[i]; !r.Explored {
				if ls.work > improveWork/e.Parts || e.Stop() {
					return
				}
				r.Explored, found = true, true
				ls.explore(r.Nodes, ls.known.Prizes[i])
			}
		}
	}
}

// insertion is a node's detour when it goes after the tour's position at.
type insertion struct{ at, cost int }

func (ls *localSearch) explore(nodes []int, prize float64) {
	tour := ls.Closed(nodes)
	ls.tryAdd(slices.Clone(tour), prize)
	length, used := ls.Length(tour), make([]bool, ls.N+1)
	saving := make([]int, len(tour)-1)
	for i := 1; i < len(tour)-1; i++ {
		node := tour[i]
		used[node] = true
		saving[i] = ls.Detour(tour[i-1], node, tour[i+1])
		if ls.known.Admits(length-saving[i], prize-ls.Prize[node]) {
			ls.tryAdd(slices.Delete(slices.Clone(tour), i, i+1), prize-ls.Prize[node])
		}
	}
	for node := range ls.N {
		if used[node] {
			continue
		}
		ls.work += len(tour)
		best, gained := ls.cheapestInsertions(tour, node), prize+ls.Prize[node]
		for _, in := range best {
			if ls.known.Admits(length+in.cost, gained) {
				ls.tryAdd(slices.Insert(slices.Clone(tour), in.at+1, node), gained)
			}
		}
		for i := 1; i < len(tour)-1; i++ {
			in := ls.replacement(tour, i, node, &best)
			if swapped := gained - ls.Prize[tour[i]]; ls.known.Admits(length-saving[i]+in.cost, swapped) {
				ls.tryAdd(slices.Insert(slices.Delete(slices.Clone(tour), i, i+1), in.at+1, node), swapped)
			}
		}
	}
}

// cheapestInsertions keeps three, since removing a node spoils at most two.
func (ls *localSearch) cheapestInsertions(tour []int, node int) [3]insertion {
	best := [3]insertion{{cost: 4 * problem.Never}, {cost: 4 * problem.Never}, {cost: 4 * problem.Never}}
	for at := range len(tour) - 1 {
		in := insertion{at, ls.Detour(tour[at], node, tour[at+1])}
		for k := 0; k < len(best) && in.cost < best[2].cost; k++ {
			if in.cost < best[k].cost {
				copy(best[k+1:], best[k:])
				best[k] = in
				break
			}
		}
	}
	return best
}

// replacement is node's cheapest insertion into the tour without its position i.
func (ls *localSearch) replacement(tour []int, i, node int, best *[3]insertion) insertion {
	inPlace := insertion{i - 1, ls.Detour(tour[i-1], node, tour[i+1])}
	for _, in := range best {
		switch {
		case in.cost >= inPlace.cost:
			return inPlace
		case in.at < i-1:
			return in
		case in.at > i:
			return insertion{in.at - 1, in.cost}
		}
	}
	return inPlace
}

// TryAdd adds a tour to the front in the better of its own order and a shortened one.
func (ls *localSearch) tryAdd(tour []int, prize float64) {
	nodes := tour[1 : len(tour)-1]
	if duration := ls.Duration(nodes); ls.known.Admits(duration, prize) {
		ls.known.Add(slices.Clone(nodes), duration, prize)
	}
	ls.work += len(tour) * len(tour)
	if ls.misfits++; ls.misfits > mostMisfits && ls.misfits%retryEvery != 0 {
		return
	}
	shorten(ls.Graph, tour)
	duration := ls.Duration(nodes)
	if duration < problem.Never {
		ls.misfits = 0
	}
	if ls.known.Admits(duration, prize) {
		ls.known.Add(nodes, duration, prize)
	}
}

// Shortening ignores opening hours, so under short ones it only breaks them. After mostMisfits
// it is tried for one tour in retryEvery, until one fits again.
const mostMisfits, retryEvery = 100, 16
