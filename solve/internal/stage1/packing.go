package stage1

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// routeSet collects one route for each set of nodes whose prize exceeds a threshold.
type routeSet struct {
	budget    int
	threshold float64
	words     int
	routes    []packedRoute
	seen      map[string]bool
}

type packedRoute struct {
	nodes []int
	set   bitset
	// net is the prize less the penalties.
	net float64
}

func newRouteSet(g *graph, threshold float64) *routeSet {
	return &routeSet{budget: g.Budget, threshold: threshold, words: wordsFor(g.n), seen: map[string]bool{}}
}

func (s *routeSet) corners(*graph) []corner { return []corner{{s.budget, s.threshold}} }

func (s *routeSet) admits(duration int, prize float64) bool {
	return duration <= s.budget && prize > s.threshold
}

func (s *routeSet) add(nodes []int, _ int, prize float64) {
	set, key := make(bitset, s.words), make([]byte, 0, 8*s.words)
	for _, node := range nodes {
		set.add(node)
	}
	for _, word := range set {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	if !s.seen[string(key)] {
		s.seen[string(key)], s.routes = true, append(s.routes, packedRoute{nodes, set, prize})
	}
}

// sort puts the best first.
func (s *routeSet) sort() {
	slices.SortStableFunc(s.routes, func(a, b packedRoute) int { return cmp.Compare(b.net, a.net) })
}

// packing chooses a route for each day, such that no two share a node, by branch and bound. A
// trip's prize is at most its routes' net prizes plus all the penalties.
type packing struct {
	*graph
	// days holds each day's routes, the best first. Days with the same hours share theirs.
	days      []*routeSet
	penalties float64
	best      solution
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
				r.set.remove(node)
			}
		}
		bound += day.routes[0].net
	}
	p.branch(make(bitset, wordsFor(p.n)), bound)
	return p.workLeft > 0
}

// branch chooses the next day's route. bound allows each day that is left its best one.
func (p *packing) branch(taken bitset, bound float64) {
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
		if p.workLeft--; left+p.slop() <= p.toBeat(p.best.prize) {
			return
		}
		if !taken.meets(routes[i].set) {
			p.chosen = append(p.chosen, i)
			taken.toggle(routes[i].set)
			p.branch(taken, left)
			taken.toggle(routes[i].set)
			p.chosen = p.chosen[:day]
		}
	}
}

func (p *packing) consider() {
	prize := 0.0
	for day, index := range p.chosen {
		nodes := p.days[day].routes[index].nodes
		prize, p.workLeft = prize+p.prizeOf(nodes), p.workLeft-len(nodes)
	}
	if prize > p.toBeat(p.best.prize) {
		p.best = solution{prize: prize}
		for day, index := range p.chosen {
			p.best.routes = append(p.best.routes, p.days[day].routes[index].nodes)
		}
	}
}
