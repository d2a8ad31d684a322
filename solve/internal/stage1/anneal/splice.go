package anneal

import (
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// spliceTries is how many pairs of routes are spliced, to keep the best few.
const spliceTries = 1500

// splice is [recombine] for a single day: each start has the first part of one route, and the rest of another.
func splice(p *graph.Pool, routes [][]int, count int, random *rand.Rand) (starts [][][]int) {
	var spliced []search.Solution
	for i := 0; i < min(spliceTries, len(routes)*len(routes)) && count > 0; i++ {
		first, second := routes[random.IntN(len(routes))], routes[random.IntN(len(routes))]
		cut := len(first)/4 + random.IntN(len(first)/2+1)
		if route := join(p, first, second, cut); route != nil {
			spliced = append(spliced, search.Solution{Routes: [][]int{route}, Prize: p.PrizeOf(route)})
		}
	}
	for _, s := range search.BestFirst(spliced) {
		repeats := func(start [][]int) bool { return alike(p, start[0], s.Routes[0]) }
		if len(starts) < count && !slices.ContainsFunc(starts, repeats) {
			starts = append(starts, s.Routes)
		}
	}
	return starts
}

// join follows first up to cut, and then as much of the end of second as fits. It gives nil where none does.
func join(p *graph.Pool, first, second []int, cut int) []int {
	head := withoutRepeats(p, [][]int{first[:cut]})[0]
	route := withoutRepeats(p, [][]int{slices.Concat(head, second[len(second)/5:])})[0]
	for range joinDrops {
		if len(route) == len(head) {
			break
		}
		if p.Duration(route) < problem.Never {
			return route
		}
		route = slices.Delete(route, len(head), len(head)+1)
	}
	return nil
}

// joinDrops is the most stops that are left out to make two parts fit.
const joinDrops = 40

// alike reports whether two routes share three quarters of their nodes.
func alike(p *graph.Pool, a, b []int) bool {
	onA, shared := make([]bool, p.N), 0
	for _, node := range a {
		onA[node] = true
	}
	for _, node := range b {
		if onA[node] {
			shared++
		}
	}
	return 4*shared > 3*max(len(a), len(b))
}
