package lagrangian

import (
	"context"
	"math"

	"tourkit/solve/internal/stage2/problem"
)

// allowance is a limit on the stops that a plan degrades, or on the tourists that it turns away. It
// is one more constraint of the relaxation, and any price on it gives a bound. A limit of zero
// keeps the price that it starts with.
type allowance struct {
	limit, price, momentum float64
}

// Each of these prices is more than a tourist can gain from any choice, and a tourist is worth more than a few stops.
const (
	ProhibitiveWaiver   = 4
	ProhibitiveTurnAway = 16
)

// step is like a row's, with the excess measured against a few more than the limit.
func (a *allowance) step(size float64, used int) {
	if a.limit > 0 {
		const scale = 0.05
		a.momentum = momentumDecay*a.momentum + min(maxSubgradient, 0.5*(float64(used)-a.limit)/(a.limit+2))
		a.price = max(0, a.price+size*(scale+a.price)*a.momentum)
	}
}

// allow makes the relaxation one of the plans that degrade and turn away at most so many.
func (lr *Relaxation) allow(degraded, turnedAway int) {
	const firstPrice = 0.5
	if lr.turnAways = (allowance{price: ProhibitiveTurnAway}); turnedAway > 0 {
		lr.turnAways = allowance{limit: float64(turnedAway), price: firstPrice}
	}
	if degraded > 0 {
		lr.priceWaivers(allowance{limit: float64(degraded), price: firstPrice})
	} else {
		lr.forbidWaivers()
	}
}

// Restart sets the prices to zero, for the plans that degrade and turn away at most so many.
func (lr *Relaxation) Restart(degraded, turnedAway int) {
	lr.allow(degraded, turnedAway)
	lr.setPrices(make([]float64, len(lr.price)))
}

// TurnAwayLimit is how many tourists a plan may turn away.
func (lr *Relaxation) TurnAwayLimit() int { return int(lr.turnAways.limit) }

// SetTurnAwayLimit changes that limit, and keeps its price.
func (lr *Relaxation) SetTurnAwayLimit(tourists int) { lr.turnAways.limit = float64(tourists) }

// TurnAwayPrice is what it costs to turn a tourist away.
func (lr *Relaxation) TurnAwayPrice() float64 { return lr.turnAways.price }

// WaiverPrice is what it costs to degrade a stop.
func (lr *Relaxation) WaiverPrice() float64 { return lr.waivers.price }

// priceWaivers lets a stop give up both of its minimums, for one price.
func (lr *Relaxation) priceWaivers(waivers allowance) {
	lr.waivers, lr.waiving = waivers, true
	for t := range lr.subproblems {
		for r := range problem.Places {
			lr.subproblems[t].demand[r].mostLoss = math.Inf(1)
		}
	}
}

// forbidWaivers still caps what each minimum can cost, which keeps an overloaded problem's prices finite.
func (lr *Relaxation) forbidWaivers() {
	lr.waivers, lr.waiving = allowance{}, false
	for t := range lr.subproblems {
		demand := &lr.subproblems[t].demand
		for r, other := range [problem.Places]problem.Resource{problem.Bandwidth: problem.Cores, problem.Cores: problem.Bandwidth} {
			if demand[r].mostLoss = ProhibitiveWaiver; demand[other].Min > 0 {
				demand[r].mostLoss /= 2
			}
		}
	}
}

var relaxedSchedule = Schedule{Rounds: 50, First: 0.02, Last: 0.001, TimeShare: 0.5}

// RelaxedBound bounds the plans that degrade and turn away at most so many. It starts from prices
// of zero, since those that were found with prohibitive allowances are far too high.
func (lr *Relaxation) RelaxedBound(ctx context.Context, degraded, turnedAway int) float64 {
	lr.Restart(degraded, turnedAway)
	lr.Minimise(ctx, relaxedSchedule, math.Inf(-1))
	return lr.Refine(ctx, overloadSchedule)
}

// mayWaive reports whether a column that loses so much to the network's prices could save by a waiver.
func (lr *Relaxation) mayWaive(loss float64) bool {
	return lr.waiving && loss > lr.waivers.price
}

// waive finds the stops of a column whose minimums cost more than a waiver, and returns what waiving
// them saves. If use is not nil, it takes those minimums off it.
func (lr *Relaxation) waive(s *subproblem, col *Column, use *usage) (saving float64) {
	for _, stop := range col.Stops {
		var spans [problem.Places]problem.Span
		var losses [problem.Places]float64
		for r := range problem.Places {
			spans[r] = lr.Span(r, stop)
			_, gain := s.demand[r].best(lr.priceOf(spans[r]), col.StopWeight)
			losses[r] = max(0, -gain)
		}
		loss := losses[problem.Bandwidth] + losses[problem.Cores]
		if loss <= lr.waivers.price {
			continue
		}
		if saving += loss - lr.waivers.price; use != nil {
			use.waivers++
			for r := range problem.Places {
				if losses[r] > 0 {
					use.add(spans[r], -s.demand[r].Min)
				}
			}
		}
	}
	return saving
}
