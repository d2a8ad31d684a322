package graph

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage1/problem"
)

// setPrizes rounds each prize to a multiple of a power of two so small that only the last bits
// change. Sums are then exact, and the same in any order.
func (g *Graph) setPrizes() {
	bonus := math.Ceil(g.ProfitOf(g.POI)) + 2
	_, exponent := math.Frexp(bonus * float64(len(g.Must)+1))
	quantum := math.Ldexp(1, exponent-53)
	g.Floor = bonus*float64(len(g.Must)) - quantum
	g.Prize = make([]float64, g.N+1)
	for node, poi := range g.POI {
		g.Prize[node] = math.Round(g.Profit[poi]/quantum) * quantum
		if slices.Contains(g.Must, poi) {
			g.Prize[node] += bonus
		}
		g.TotalPrize += g.Prize[node]
	}
	if unit := g.profitUnit(); unit > 1000*g.Roundoff() {
		g.Unit = unit
	}
}

// Roundoff covers floating-point error in a sum of prizes and penalties.
func (g *Graph) Roundoff() float64 { return 1e-11 * (1 + g.TotalPrize) }

// ToBeat is what a route's prize must exceed, to visit every must-visit node and be better than some prize.
func (g *Graph) ToBeat(prize float64) float64 {
	if prize <= g.Floor {
		return g.Floor
	}
	return prize + max(problem.Tolerance, 0.99*g.Unit)
}

// RoundDown lowers a bound on prizes to a whole number of units.
func (g *Graph) RoundDown(bound float64) float64 {
	if g.Unit == 0 || bound <= g.Floor {
		return bound
	}
	return min(bound, g.Floor+g.Unit*math.Floor((bound-g.Floor)/g.Unit+0.01)+g.Roundoff())
}

// profitUnit is the greatest common divisor of the profits, or 0 where they have none worth using.
// Ratings and counts of visits have one, and a bound then need only come within a unit of a route.
func (g *Graph) profitUnit() float64 {
	const mostUnits, remainderTolerance = 1e5, 1e-8
	largest := 0.0
	for _, poi := range g.POI {
		largest = max(largest, g.Profit[poi])
	}
	unit := largest // which each later unit must divide, for the rounding below
	for _, poi := range g.POI {
		for rest := g.Profit[poi]; rest > largest*remainderTolerance; {
			unit, rest = rest, math.Abs(math.Remainder(unit, rest))
		}
		if unit > 0 {
			unit = largest / math.Round(largest/unit)
		}
	}
	for _, poi := range g.POI {
		if unit*mostUnits <= largest || math.Abs(math.Remainder(g.Profit[poi], unit)) > problem.Tolerance/float64(4*g.N) {
			return 0
		}
	}
	return unit
}

// PrizeOf adds up the prizes of nodes.
func (g *Graph) PrizeOf(nodes []int) float64 {
	prize := 0.0
	for _, node := range nodes {
		prize += g.Prize[node]
	}
	return prize
}

// MustVisit reports whether a node's prize has the bonus.
func (g *Graph) MustVisit(node int) bool { return g.Prize[node] > g.Profit[g.POI[node]]+1 }

// Penalised is the graph whose prizes are net of some penalties.
func (g *Graph) Penalised(penalties []float64) *Graph {
	net := *g
	net.Prize = slices.Clone(g.Prize)
	for node, penalty := range penalties {
		net.Prize[node] -= penalty
	}
	return &net
}
