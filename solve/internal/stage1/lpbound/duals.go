package lpbound

import (
	"cmp"
	"math"
	"slices"

	"tourkit/solve/internal/stage1/graph"
)

// duals is a dual solution of the relaxation: a price for time, a dual for each node's in-degree
// and out-degree row, and one for each cut. They give
//
//	reducedCost(i,j) = timePrice·step(i,j) − outDual(i) − inDual(j) − Σ duals of the cuts that (i,j) enters
//	reducedPrize(j)  = prize(j) − inDual(j) − outDual(j)
//	netPrize(j)      = reducedPrize(j) − Σ duals of the cuts whose member is j
//
// If no reduced cost is negative, then any way of going on from node v, through nodes not yet visited, has
//
//	prize − timePrice·time ≤ Σ netPrize − outDual(v) − inDual(depot) + entered − Σ reducedCost
//
// where entered sums the duals of the cuts that v is already inside, and whose members are still
// to visit. That holds for any degree duals and any cut duals ≥ 0, so it does not rest on the
// accuracy of the simplex method. Limits on travel, stops and kinds are priced as time is.
type duals struct {
	*graph.Graph
	prices
	inDual, outDual []float64
	// cutDuals is in order of their sets' size, and cutsAround lists those whose sets hold each node.
	cutDuals    []cutDual
	cutsAround  [][]int
	reducedCost [][]float64

	reducedPrize, netPrize []float64
	// bound is on prize − timePrice·time, for a whole route.
	bound float64
}

type prices struct {
	timePrice, travelPrice, stopPrice float64
	quotaPrices                       graph.QuotaPrices
	// allowance is the price of all the travel and stops that a day may have.
	allowance float64
}

type cutDual struct {
	cut
	price float64
	// nodes lists the set, with the cut's member first.
	nodes []int
}

func newDuals(g *graph.Graph, p prices, inDual, outDual []float64, cutDuals []cutDual) *duals {
	d := &duals{Graph: g, prices: p, inDual: inDual, outDual: outDual, cutDuals: cutDuals, reducedCost: graph.Square[float64](g.N + 1), cutsAround: make([][]int, g.N+1)}
	for from, row := range d.reducedCost {
		for to := range row {
			if row[to] = math.Inf(1); g.Usable(from, to) {
				row[to] = p.timePrice*float64(g.Step[from][to]) + p.travelPrice*float64(g.Leg(from, to)) - outDual[from] - inDual[to]
				if to < g.N {
					row[to] += p.stopPrice + p.quotaPrices.Of(g.NodeKind(to))
				}
			}
		}
	}
	slices.SortStableFunc(cutDuals, func(a, b cutDual) int { return cmp.Compare(a.set.Size(), b.set.Size()) })
	for i := range cutDuals {
		cd := &cutDuals[i]
		cd.nodes = []int{cd.member}
		for node := range g.N {
			if cd.set.Has(node) {
				if d.cutsAround[node] = append(d.cutsAround[node], i); node != cd.member {
					cd.nodes = append(cd.nodes, node)
				}
			}
		}
		cd.addToArcsIn(d.reducedCost, -cd.price)
	}
	return d
}

// addToArcsIn adds an amount to each arc that enters the cut's set.
func (cd *cutDual) addToArcsIn(costs [][]float64, amount float64) {
	for from, row := range costs {
		if !cd.set.Has(from) {
			for _, to := range cd.nodes {
				row[to] += amount
			}
		}
	}
}

// makeFeasible sets each in-degree dual as high as it can be with no reduced cost below zero, and
// works out the bound.
func (d *duals) makeFeasible() {
	least := slices.Clone(d.reducedCost[d.N])
	for _, row := range d.reducedCost {
		for to, reducedCost := range row {
			least[to] = min(least[to], reducedCost)
		}
	}
	for to := range least {
		if math.IsInf(least[to], 1) {
			least[to] = 0
		}
		d.inDual[to] += least[to]
	}
	for _, row := range d.reducedCost {
		for to := range row {
			row[to] -= least[to]
		}
	}
	d.reducedPrize = make([]float64, d.N)
	for node := range d.reducedPrize {
		d.reducedPrize[node] = d.Prize[node] - d.inDual[node] - d.outDual[node]
	}
	d.netPrize = slices.Clone(d.reducedPrize)
	for _, cd := range d.cutDuals {
		d.netPrize[cd.member] -= cd.price
	}
	d.bound = d.allowance - d.outDual[d.N] - d.inDual[d.N]
	for _, netPrize := range d.netPrize {
		d.bound += max(0, netPrize)
	}
}

// boundAt bounds the prize of any route that takes at most time.
func (d *duals) boundAt(time int) float64 {
	return d.bound + d.timePrice*float64(d.BusyBy(time)) + d.roundoff()
}

// roundoff covers floating-point error in sums of duals.
func (d *duals) roundoff() float64 {
	return 1e-11 * (d.TotalPrize + math.Abs(d.bound) + d.allowance + d.timePrice*float64(d.Budget))
}
