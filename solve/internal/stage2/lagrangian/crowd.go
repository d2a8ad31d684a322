package lagrangian

import (
	"context"
	"math"
	"math/rand/v2"

	"tourkit/solve/internal/stage2/problem"
)

var (
	levelSchedule         = Schedule{Rounds: 28, First: 0.03, Last: 0.003, TimeShare: 0.2}
	potentialSchedule     = Schedule{Rounds: 16, First: 0.01, Last: 0.001, TimeShare: 0.25}
	overloadLevelSchedule = Schedule{Rounds: 25, First: 0.005, Last: 0.0005, TimeShare: 0.2}
	overloadSchedule      = Schedule{Rounds: 25, First: 0.1, Last: 0.001, TimeShare: 0.3}
)

// A crowd of more than twice sampleSize takes its first prices from so many.
const sampleSize = 10_000

// PriceCrowd minimises the relaxation in which a waiver, or turning a tourist away, is prohibitive.
func (lr *Relaxation) PriceCrowd(ctx context.Context) float64 {
	lr.priceWaivers(allowance{price: ProhibitiveWaiver})
	if len(lr.Tourists) <= 2*sampleSize {
		lr.Minimise(ctx, levelSchedule, math.Inf(-1))
	} else {
		sample := New(sampleOf(lr.Problem, sampleSize), lr.Workers)
		sample.PriceCrowd(ctx)
		lr.WarmStart(sample.SlotPrices())
		lr.Hurried = lr.Hurried || sample.Hurried
	}
	value := lr.Refine(ctx, potentialSchedule)
	// Where many pay a prohibitive price, the rows' prices are as high, and need longer steps.
	lr.Evaluate(activeMargin)
	if used := lr.solveSubproblems(); 100*(used.waivers+used.turnAways) > len(lr.Tourists) {
		lr.Minimise(ctx, overloadLevelSchedule, math.Inf(-1))
		value = lr.Refine(ctx, overloadSchedule)
	}
	return value
}

// sampleOf is some of the tourists, at random, with their share of each capacity. Its prices are near the whole crowd's.
func sampleOf(p *problem.Problem, tourists int) *problem.Problem {
	sample := problem.Problem{Poll: p.Poll}
	for _, t := range rand.New(rand.NewPCG(1, 4)).Perm(len(p.Tourists))[:tourists] {
		sample.Tourists = append(sample.Tourists, p.Tourists[t])
	}
	for r, capacities := range p.Capacity {
		for _, capacity := range capacities {
			if capacity != problem.Unlimited {
				capacity = capacity / problem.Amount(len(p.Tourists)) * problem.Amount(tourists)
			}
			sample.Capacity[r] = append(sample.Capacity[r], capacity)
		}
	}
	return &sample
}
