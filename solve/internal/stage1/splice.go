package stage1

import (
	"math/rand/v2"
	"slices"
)

// spliceTries is how many pairs of routes are spliced, to keep the best few.
const spliceTries = 1500

// splice is [pool.recombine] for a single day: each start has the first part of one route, and the rest of another.
func (p *pool) splice(routes [][]int, count int, random *rand.Rand) (starts [][][]int) {
	var spliced []solution
	for i := 0; i < min(spliceTries, len(routes)*len(routes)) && count > 0; i++ {
		first, second := routes[random.IntN(len(routes))], routes[random.IntN(len(routes))]
		cut := len(first)/4 + random.IntN(len(first)/2+1)
		if route := p.join(first, second, cut); route != nil {
			spliced = append(spliced, solution{routes: [][]int{route}, prize: p.prizeOf(route)})
		}
	}
	for _, s := range bestFirst(spliced) {
		repeats := func(start [][]int) bool { return p.alike(start[0], s.routes[0]) }
		if len(starts) < count && !slices.ContainsFunc(starts, repeats) {
			starts = append(starts, s.routes)
		}
	}
	return starts
}

// join follows first up to cut, and then as much of the end of second as fits. It gives nil where none does.
func (p *pool) join(first, second []int, cut int) []int {
	head := p.withoutRepeats([][]int{first[:cut]})[0]
	route := p.withoutRepeats([][]int{slices.Concat(head, second[len(second)/5:])})[0]
	for range joinDrops {
		if len(route) == len(head) {
			break
		}
		if p.duration(route) < Never {
			return route
		}
		route = slices.Delete(route, len(head), len(head)+1)
	}
	return nil
}

// joinDrops is the most stops that are left out to make two parts fit.
const joinDrops = 40

// alike reports whether two routes share three quarters of their nodes.
func (p *pool) alike(a, b []int) bool {
	onA, shared := make([]bool, p.n), 0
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
