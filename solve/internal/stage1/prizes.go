package stage1

import (
	"math"
	"slices"
)

// setPrizes rounds each prize to a multiple of a power of two so small that only the last bits
// change. Sums are then exact, and the same in any order.
func (g *graph) setPrizes() {
	bonus := math.Ceil(g.ProfitOf(g.poi)) + 2
	_, exponent := math.Frexp(bonus * float64(len(g.Must)+1))
	quantum := math.Ldexp(1, exponent-53)
	g.floor = bonus*float64(len(g.Must)) - quantum
	g.prize = make([]float64, g.n+1)
	for node, poi := range g.poi {
		g.prize[node] = math.Round(g.Profit[poi]/quantum) * quantum
		if slices.Contains(g.Must, poi) {
			g.prize[node] += bonus
		}
		g.totalPrize += g.prize[node]
	}
	if unit := g.profitUnit(); unit > 1000*g.slop() {
		g.unit = unit
	}
}

// slop covers floating-point error in a sum of prizes and penalties.
func (g *graph) slop() float64 { return 1e-11 * (1 + g.totalPrize) }

// toBeat is what a route's prize must exceed, to visit every must-visit node and be better than some prize.
func (g *graph) toBeat(prize float64) float64 {
	if prize <= g.floor {
		return g.floor
	}
	return prize + max(Tolerance, 0.99*g.unit)
}

// roundDown lowers a bound on prizes to a whole number of units.
func (g *graph) roundDown(bound float64) float64 {
	if g.unit == 0 || bound <= g.floor {
		return bound
	}
	return min(bound, g.floor+g.unit*math.Floor((bound-g.floor)/g.unit+0.01)+g.slop())
}

// profitUnit is the greatest common divisor of the profits, or 0 where they have none worth using.
// Ratings and counts of visits have one, and a bound then need only come within a unit of a route.
func (g *graph) profitUnit() float64 {
	const mostUnits, remainderTolerance = 1e5, 1e-8
	largest, unit := 0.0, 0.0
	for _, poi := range g.poi {
		largest = max(largest, g.Profit[poi])
	}
	for _, poi := range g.poi {
		for rest := g.Profit[poi]; rest > largest*remainderTolerance; {
			unit, rest = rest, math.Abs(math.Remainder(unit, rest))
		}
		if unit > 0 {
			unit = largest / math.Round(largest/unit)
		}
	}
	for _, poi := range g.poi {
		if unit*mostUnits <= largest || math.Abs(math.Remainder(g.Profit[poi], unit)) > Tolerance/float64(4*g.n) {
			return 0
		}
	}
	return unit
}

func (g *graph) prizeOf(nodes []int) float64 {
	prize := 0.0
	for _, node := range nodes {
		prize += g.prize[node]
	}
	return prize
}

// mustVisit reports whether a node's prize has the bonus.
func (g *graph) mustVisit(node int) bool { return g.prize[node] > g.Profit[g.poi[node]]+1 }
