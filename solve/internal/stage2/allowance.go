package stage2

import (
	"context"
	"math"
)

// allowance is a limit on the stops that a plan degrades, or on the tourists that it turns away. It
// is one more constraint of the relaxation, and any price on it gives a bound. A limit of zero
// keeps the price that it starts with.
type allowance struct {
	limit, price, momentum float64
}

// Each of these prices is more than a tourist can gain from any choice, and a tourist is worth more than a few stops.
const prohibitiveWaiver, prohibitiveTurnAway = 4, 16

// step is like a row's, with the excess measured against a few more than the limit.
func (a *allowance) step(size float64, used int) {
	if a.limit > 0 {
		const scale = 0.05
		a.momentum = momentumDecay*a.momentum + min(maxSubgradient, 0.5*(float64(used)-a.limit)/(a.limit+2))
		a.price = max(0, a.price+size*(scale+a.price)*a.momentum)
	}
}

// allow makes the relaxation one of the plans that degrade and turn away at most so many.
func (lr *lagrangian) allow(degraded, turnedAway int) {
	const firstPrice = 0.5
	if lr.turnAways = (allowance{price: prohibitiveTurnAway}); turnedAway > 0 {
		lr.turnAways = allowance{limit: float64(turnedAway), price: firstPrice}
	}
	if degraded > 0 {
		lr.priceWaivers(allowance{limit: float64(degraded), price: firstPrice})
	} else {
		lr.forbidWaivers()
	}
}

// priceWaivers lets a stop give up both of its minimums, for one price.
func (lr *lagrangian) priceWaivers(waivers allowance) {
	lr.waivers, lr.waiving = waivers, true
	for t := range lr.subproblems {
		for r := range Places {
			lr.subproblems[t].demand[r].mostLoss = math.Inf(1)
		}
	}
}

// forbidWaivers still caps what each minimum can cost, which keeps an overloaded problem's prices finite.
func (lr *lagrangian) forbidWaivers() {
	lr.waivers, lr.waiving = allowance{}, false
	for t := range lr.subproblems {
		demand := &lr.subproblems[t].demand
		for r, other := range [Places]Resource{Bandwidth: Cores, Cores: Bandwidth} {
			if demand[r].mostLoss = prohibitiveWaiver; demand[other].min > 0 {
				demand[r].mostLoss /= 2
			}
		}
	}
}

var relaxedSchedule = schedule{rounds: 50, first: 0.02, last: 0.001, timeShare: 0.5}

// relaxedBound bounds the plans that degrade and turn away at most so many. It starts from prices
// of zero, since those that were found with prohibitive allowances are far too high.
func (lr *lagrangian) relaxedBound(ctx context.Context, degraded, turnedAway int) float64 {
	lr.allow(degraded, turnedAway)
	lr.setPrices(make([]float64, len(lr.price)))
	lr.minimise(ctx, relaxedSchedule, math.Inf(-1))
	return lr.refine(ctx, overloadSchedule)
}

// mayWaive reports whether a column that loses so much to the network's prices could save by a waiver.
func (lr *lagrangian) mayWaive(loss float64) bool {
	return lr.waiving && loss > lr.waivers.price
}

// waive finds the stops of a column whose minimums cost more than a waiver, and returns what waiving
// them saves. If use is not nil, it takes those minimums off it.
func (lr *lagrangian) waive(s *subproblem, col *column, use *usage) (saving float64) {
	for _, stop := range col.Stops {
		var spans [Places]Span
		var losses [Places]float64
		for r := range Places {
			spans[r] = lr.span(r, stop)
			_, gain := s.demand[r].best(lr.priceOf(spans[r]), col.weight)
			losses[r] = max(0, -gain)
		}
		loss := losses[Bandwidth] + losses[Cores]
		if loss <= lr.waivers.price {
			continue
		}
		if saving += loss - lr.waivers.price; use != nil {
			use.waivers++
			for r := range Places {
				if losses[r] > 0 {
					use.add(spans[r], -s.demand[r].min)
				}
			}
		}
	}
	return saving
}
