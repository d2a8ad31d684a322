// Package packing proves a trip. The exact search lists each day's routes in a [RouteSet], and [Pack]
// chooses among them so that no two share a node.
package packing

import (
	"cmp"
	"encoding/binary"
	"slices"

	"tourkit/solve/internal/stage1/bitset"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
)

// RouteSet collects one route for each set of nodes whose prize exceeds a threshold.
type RouteSet struct {
	budget    int
	threshold float64
	words     int
	routes    []packedRoute
	seen      map[string]bool
}

type packedRoute struct {
	nodes []int
	set   bitset.Set
	// net is the prize less the penalties.
	net float64
}

// NewRouteSet is empty, and takes the routes within a graph's budget.
func NewRouteSet(g *graph.Graph, threshold float64) *RouteSet {
	return &RouteSet{budget: g.Budget, threshold: threshold, words: bitset.WordsFor(g.N), seen: map[string]bool{}}
}

// Corners has only the budget and the threshold.
func (s *RouteSet) Corners(*graph.Graph) []search.Corner {
	return []search.Corner{{Time: s.budget, Prize: s.threshold}}
}

// Wants reports whether a route is within the budget and above the threshold.
func (s *RouteSet) Wants(_ *graph.Graph, duration int, prize float64, _ graph.Rank) bool {
	return duration <= s.budget && prize > s.threshold
}

// Add keeps a route, unless another has the same nodes.
func (s *RouteSet) Add(nodes []int, _ int, prize float64) {
	set, key := make(bitset.Set, s.words), make([]byte, 0, 8*s.words)
	for _, node := range nodes {
		set.Add(node)
	}
	for _, word := range set {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	if !s.seen[string(key)] {
		s.seen[string(key)], s.routes = true, append(s.routes, packedRoute{nodes, set, prize})
	}
}

// sort puts the best first.
func (s *RouteSet) sort() {
	slices.SortStableFunc(s.routes, func(a, b packedRoute) int { return cmp.Compare(b.net, a.net) })
}

// Pack seeks a better trip than known, with one route from each day's set, and tries at most work routes.
// penalties is the sum of those that the routes' prizes are net of. If it is exhaustive, no such trip beats best.
func Pack(trip *graph.Pool, days []*RouteSet, penalties float64, known search.Solution, work int) (best search.Solution, exhaustive bool) {
	p := &packing{Graph: trip.Graph, days: days, penalties: penalties, best: known, workLeft: work}
	exhaustive = p.pack(trip.Pinned)
	return p.best, exhaustive
}

// packing chooses a route for each day, such that no two share a node, by branch and bound. A
// trip's prize is at most its routes' net prizes plus all the penalties.
type packing struct {
	*graph.Graph
	// days holds each day's routes, the best first. Days that are alike share theirs.
	days      []*RouteSet
	penalties float64
	best      search.Solution
	// chosen holds indexes into days.
	chosen []int
	// workLeft counts down the routes tried.
	workLeft int
}

// pack reports whether it tried everything, in which case best is the best trip.
func (p *packing) pack(pinned []int) bool {
	bound := p.penalties
	for _, day := range p.days {
		if len(day.routes) == 0 {
			return true
		}
		day.sort()
		for _, r := range day.routes {
			for _, node := range pinned {
				r.set.Remove(node)
			}
		}
		bound += day.routes[0].net
	}
	p.branch(make(bitset.Set, bitset.WordsFor(p.N)), bound)
	return p.workLeft > 0
}

// branch chooses the next day's route. bound allows each day that is left its best one.
func (p *packing) branch(taken bitset.Set, bound float64) {
	day := len(p.chosen)
	if day == len(p.days) {
		p.consider()
		return
	}
	routes, first := p.days[day].routes, 0
	for earlier, index := range p.chosen {
		if p.days[earlier] == p.days[day] {
			first = index // equal days are tried in one order only
		}
	}
	for i := first; i < len(routes) && p.workLeft > 0; i++ {
		left := bound - routes[0].net + routes[i].net
		if p.workLeft--; left+p.Roundoff() <= p.ToBeat(p.best.Prize) {
			return
		}
		if !taken.Meets(routes[i].set) {
			p.chosen = append(p.chosen, i)
			taken.Toggle(routes[i].set)
			p.branch(taken, left)
			taken.Toggle(routes[i].set)
			p.chosen = p.chosen[:day]
		}
	}
}

func (p *packing) consider() {
	prize := 0.0
	for day, index := range p.chosen {
		nodes := p.days[day].routes[index].nodes
		prize, p.workLeft = prize+p.PrizeOf(nodes), p.workLeft-len(nodes)
	}
	if prize > p.ToBeat(p.best.Prize) {
		p.best = search.Solution{Prize: prize}
		for day, index := range p.chosen {
			p.best.Routes = append(p.best.Routes, p.days[day].routes[index].nodes)
		}
	}
}
