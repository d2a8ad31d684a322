package stage1

import (
	"cmp"
	"slices"
)

// pool is what the runs of the annealing share: the days, and the nodes that they choose among.
type pool struct {
	// days differ only in their hours, and graph is the first.
	*graph
	days []*graph
	// pinned lists the nodes that are on every day's route, and nodes the others that may be.
	pinned, nodes []int
	// near lists, for each of those, the nearest that can follow it.
	near [][]int32
	// meanProfit and meanStep scale the temperature and the keys.
	meanProfit, meanStep float64
}

const (
	// A pool has the most promising nodes: at least poolNodes, and enough to fill the days poolFills times.
	poolNodes, poolFills = 600, 4
	nearNodes            = 10
)

func newPool(days []*graph, pinned []int) *pool {
	g := days[0]
	p := &pool{graph: g, days: days, pinned: pinned, near: make([][]int32, g.n+1)}
	steps := 0.0
	for _, node := range g.byPromise() {
		if len(p.nodes) >= poolNodes+len(g.Must) && steps > float64(poolFills*len(days)*g.Budget) {
			break
		}
		if !slices.Contains(pinned, node) && p.someDayReaches(node) {
			p.nodes, steps = append(p.nodes, node), steps+min(g.typicalStep(node), float64(g.Budget))
		}
	}
	count := float64(max(1, len(p.nodes)))
	p.meanProfit, p.meanStep = cmp.Or(g.ProfitOf(g.poisOf(p.nodes))/count, 1), 1+steps/count
	for _, from := range slices.Concat(p.nodes, pinned, []int{g.n}) {
		p.near[from] = p.successors(from)
	}
	return p
}

func (p *pool) someDayReaches(node int) bool {
	return slices.ContainsFunc(p.days, func(day *graph) bool { return day.reaches(node) })
}

func (p *pool) successors(from int) (near []int32) {
	legs := slices.Repeat([]int32{Never}, p.n)
	for _, to := range p.nodes {
		if slices.ContainsFunc(p.days, func(day *graph) bool { return day.usable(from, to) }) {
			legs[to] = p.leg(from, to)
		}
	}
	for _, node := range nearest(legs, nearNodes) {
		near = append(near, int32(node))
	}
	return near
}
