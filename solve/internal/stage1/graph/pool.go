package graph

import (
	"cmp"
	"slices"

	"tourkit/solve/internal/stage1/problem"
)

// Pool is the days of a tourist, and the nodes that the annealing chooses among.
type Pool struct {
	// Graph is the first of Days that has the longest budget. They share their nodes and prizes.
	*Graph
	Days []*Graph
	// Pinned lists the nodes that are on every day's route, and Nodes the others that may be.
	Pinned, Nodes []int
	// Near lists, for each of those, the nearest that can follow it.
	Near [][]int32
	// MeanProfit and MeanStep scale the temperature and the keys.
	MeanProfit, MeanStep float64
}

const (
	// A pool has the most promising nodes: at least poolNodes, and enough to fill the days poolFills times.
	poolNodes, poolFills = 600, 4
	nearNodes            = 10
)

// NewPool chooses the nodes for some days, which must share their nodes and prizes.
func NewPool(days []*Graph, pinned []int) *Pool {
	g := slices.MaxFunc(days, func(a, b *Graph) int { return a.Budget - b.Budget })
	p := &Pool{Graph: g, Days: days, Pinned: pinned, Near: make([][]int32, g.N+1)}
	steps := 0.0
	for _, node := range g.byPromise() {
		if len(p.Nodes) >= poolNodes+len(g.Must) && steps > float64(poolFills*len(days)*g.Budget) {
			break
		}
		if !slices.Contains(pinned, node) && p.SomeDayReaches(node) {
			p.Nodes, steps = append(p.Nodes, node), steps+min(g.TypicalStep(node), float64(g.Budget))
		}
	}
	count := float64(max(1, len(p.Nodes)))
	p.MeanProfit, p.MeanStep = cmp.Or(g.ProfitOf(g.POIsOf(p.Nodes))/count, 1), 1+steps/count
	for _, from := range slices.Concat(p.Nodes, pinned, []int{g.N}) {
		p.Near[from] = p.successors(from)
	}
	return p
}

// SomeDayReaches reports whether node could be visited on any of the days.
func (p *Pool) SomeDayReaches(node int) bool {
	return slices.ContainsFunc(p.Days, func(day *Graph) bool { return day.Reaches(node) })
}

func (p *Pool) successors(from int) (near []int32) {
	legs := slices.Repeat([]int32{problem.Never}, p.N)
	for _, to := range p.Nodes {
		if slices.ContainsFunc(p.Days, func(day *Graph) bool { return day.Usable(from, to) }) {
			legs[to] = p.Leg(from, to)
		}
	}
	for _, node := range Nearest(legs, nearNodes) {
		near = append(near, int32(node))
	}
	return near
}
