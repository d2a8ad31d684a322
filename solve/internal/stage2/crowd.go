package stage2

import (
	"context"
	"math"
	"math/rand/v2"

	"tourkit/internal/parallel"
)

// Annealing and branching judge each move exactly, at a cost that grows with the crowd. They lead
// up to largestSmallCohort competitors, and annealing only polishes up to largestPolished.
const largestSmallCohort, largestPolished = 400, 2500

// IsCrowd reports whether the problem is too large for the method of small cohorts.
func (p *Problem) IsCrowd() bool { return p.competitors() > largestSmallCohort }

var (
	levelSchedule         = schedule{rounds: 20, first: 0.03, last: 0.003, timeShare: 0.2}
	potentialSchedule     = schedule{rounds: 16, first: 0.01, last: 0.001, timeShare: 0.25}
	overloadLevelSchedule = schedule{rounds: 25, first: 0.005, last: 0.0005, timeShare: 0.2}
	overloadSchedule      = schedule{rounds: 25, first: 0.1, last: 0.001, timeShare: 0.3}
	crowdCovers           = schedule{rounds: 12, first: 0.01, last: 0.001}
	polishCooling         = cooling{workEach: 80_000, first: 0.004, last: 0.001}
)

// A crowd of more than twice sampleSize takes its first prices from so many.
const sampleSize = 10_000

const polishSize, polishMargin, crowdCoverRounds = 8, 0.01, 3

// solveCrowd prices the rows, balances the tourists on them, and shares out the amounts. Its work is
// in step with the size of the crowd.
func (s *solver) solveCrowd(ctx context.Context) {
	lr := s.relaxation
	rootValue := lr.priceCrowd(ctx)
	s.Prices = lr.slotPrices()
	s.consider(s.balanced(ctx, lr))
	// The value is that of a plan less the prices of its shortfall, which bounds plans with no more.
	boundFor := func(plan *Plan) float64 {
		return rootValue + lr.waivers.price*float64(plan.Degraded) + lr.turnAways.price*float64(plan.TurnedAway)
	}
	s.Bound = boundFor(s.Plan)
	// Polishing gains by sharing bandwidth more finely, which is little of the gap under visitor limits.
	gains := s.problem.Capacity[Places] == nil || s.fallsShort()
	if gains && ctx.Err() == nil && s.beyond(longSearchGap) && s.problem.competitors() <= largestPolished {
		covered := s.polish(ctx)
		s.Bound = min(boundFor(s.Plan), covered)
	}
	if s.fallsShort() && ctx.Err() == nil && s.beyond(longSearchGap) {
		if bound := lr.relaxedBound(ctx, s.Degraded, s.TurnedAway); bound < s.Bound {
			s.Bound, s.Prices = bound, lr.slotPrices()
		}
	}
	s.MayPlanMore = s.TurnedAway > 0
}

// priceCrowd minimises the relaxation in which a waiver, or turning a tourist away, is prohibitive.
func (lr *lagrangian) priceCrowd(ctx context.Context) float64 {
	lr.priceWaivers(allowance{price: prohibitiveWaiver})
	if len(lr.Tourists) <= 2*sampleSize {
		lr.minimise(ctx, levelSchedule, math.Inf(-1))
	} else {
		sample := newLagrangian(lr.sample(sampleSize), lr.workers)
		sample.priceCrowd(ctx)
		lr.warmStart(sample.slotPrices())
		lr.hurried = lr.hurried || sample.hurried
	}
	value := lr.refine(ctx, potentialSchedule)
	// Where many pay a prohibitive price, the rows' prices are as high, and need longer steps.
	lr.evaluate(activeMargin)
	if used := lr.solveSubproblems(); 100*(used.waivers+used.turnAways) > len(lr.Tourists) {
		lr.minimise(ctx, overloadLevelSchedule, math.Inf(-1))
		value = lr.refine(ctx, overloadSchedule)
	}
	return value
}

// sample is some of the tourists, at random, with their share of each capacity. Its prices are near the whole crowd's.
func (p *Problem) sample(tourists int) *Problem {
	var sample Problem
	for _, t := range rand.New(rand.NewPCG(1, 4)).Perm(len(p.Tourists))[:tourists] {
		sample.Tourists = append(sample.Tourists, p.Tourists[t])
	}
	for r, capacities := range p.Capacity {
		for _, capacity := range capacities {
			if capacity != Unlimited {
				capacity = capacity / Amount(len(p.Tourists)) * Amount(tourists)
			}
			sample.Capacity[r] = append(sample.Capacity[r], capacity)
		}
	}
	return &sample
}

// balanced is the plan that [balance] finds from a relaxation's prices. In a larger crowd each
// tourist matters less to a row, and fewer sweeps do.
func (s *solver) balanced(ctx context.Context, lr *lagrangian) *Plan {
	const mostSweeps, fewestSweeps, crowdForMost = 60, 30, 25_000
	sweeps := min(mostSweeps, max(fewestSweeps, mostSweeps*crowdForMost/len(lr.Tourists)))
	return Admit(s.problem, grantAmounts(ctx, s.problem, balance(ctx, s.problem, lr, sweeps), s.Workers))
}

// polish anneals the plan on one core, while another looks for a lower bound with covers. It returns
// that bound, or +∞ for a plan that falls short.
func (s *solver) polish(ctx context.Context) (bound float64) {
	lr, start, bound := s.relaxation, s.Plan, math.Inf(1)
	short := lr.shortlist(s.problem, polishMargin, polishSize).including(start).pooled()
	steps := []func(){func() {
		a := newAllocation(short)
		a.loadPlan(start)
		pooled := anneal(ctx, a, polishCooling, 0, s.Bound*(1-s.Gap))
		s.consider(Admit(s.problem, splitPool(ctx, s.problem, pooled)))
	}}
	if !start.fallsShort() {
		steps = append(steps, func() {
			lr.workers = 1
			for round := 0; round < crowdCoverRounds && ctx.Err() == nil && lr.addCovers(); round++ {
				bound = min(bound, lr.refine(ctx, crowdCovers))
			}
		})
	}
	parallel.Each(s.Workers, len(steps), func(i int) { steps[i]() })
	return bound
}
