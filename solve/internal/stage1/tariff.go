package stage1

import (
	"cmp"
	"math"
	"slices"
)

// tariff is a dual solution of the relaxation: it prices time at slope, and splits
// each step's price into a fee for leaving a node, a fee for entering one, tolls for
// entering sets of nodes, and a remainder, its waste. A node's surplus is its worth
// less its fees and the tolls of the sets whose named member it is.
//
// If no waste is negative, then any way of going on from node v, through nodes
// not yet visited, has
//
//	worth − slope·time ≤ Σ surplus − leave(v) − enter(depot) + refunds − Σ waste
//
// where the refunds are the tolls of the sets that v is already inside, and whose
// members are still to visit. That holds for any fees and any tolls ≥ 0, so it
// does not rest on the accuracy of the simplex method.
type tariff struct {
	*graph
	slope        float64
	enter, leave []float64
	// tolls is in order of their sets' size, and around lists those whose sets hold each node.
	tolls  []toll
	around [][]int
	waste  [][]float64

	// margin is a node's worth less its fees, before tolls.
	margin, surplus []float64
	// most is the bound for a whole route.
	most float64
}

type toll struct {
	cut
	price float64
	// nodes lists the set, named member first.
	nodes []int
}

func newTariff(g *graph, slope float64, enter, leave []float64, tolls []toll) *tariff {
	t := &tariff{graph: g, slope: slope, enter: enter, leave: leave, tolls: tolls, waste: square[float64](g.n + 1), around: make([][]int, g.n+1)}
	for from, row := range t.waste {
		for to := range row {
			if row[to] = math.Inf(1); g.usable(from, to) {
				row[to] = slope*float64(g.step[from][to]) - leave[from] - enter[to]
			}
		}
	}
	slices.SortStableFunc(tolls, func(a, b toll) int { return cmp.Compare(a.set.size(), b.set.size()) })
	for i := range tolls {
		toll := &tolls[i]
		toll.nodes = []int{toll.member}
		for node := range g.n {
			if toll.set.has(node) {
				if t.around[node] = append(t.around[node], i); node != toll.member {
					toll.nodes = append(toll.nodes, node)
				}
			}
		}
		toll.charge(t.waste, -toll.price)
	}
	return t
}

// charge adds an amount to each step into the toll's set.
func (t *toll) charge(steps [][]float64, amount float64) {
	for from, row := range steps {
		if !t.set.has(from) {
			for _, to := range t.nodes {
				row[to] += amount
			}
		}
	}
}

// repair sets each entry fee as high as it can be with no waste below zero, and
// works out the bound.
func (t *tariff) repair() {
	least := slices.Clone(t.waste[t.n])
	for _, row := range t.waste {
		for to, waste := range row {
			least[to] = min(least[to], waste)
		}
	}
	for to := range least {
		if math.IsInf(least[to], 1) {
			least[to] = 0
		}
		t.enter[to] += least[to]
	}
	for _, row := range t.waste {
		for to := range row {
			row[to] -= least[to]
		}
	}
	t.margin = make([]float64, t.n)
	for node := range t.margin {
		t.margin[node] = t.worth[node] - t.enter[node] - t.leave[node]
	}
	t.surplus = slices.Clone(t.margin)
	for _, toll := range t.tolls {
		t.surplus[toll.member] -= toll.price
	}
	t.most = -t.leave[t.n] - t.enter[t.n]
	for _, surplus := range t.surplus {
		t.most += max(0, surplus)
	}
}

// ceiling bounds the worth of any route that takes at most time.
func (t *tariff) ceiling(time int) float64 { return t.most + t.slope*float64(time) + t.room() }

// room covers floating-point error in sums of fees.
func (t *tariff) room() float64 {
	return 1e-11 * (t.totalWorth + math.Abs(t.most) + t.slope*float64(t.Budget))
}
