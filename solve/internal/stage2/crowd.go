package stage2

import (
	"context"
	"math"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage2/allocation"
	"tourkit/solve/internal/stage2/anneal"
	"tourkit/solve/internal/stage2/crowd"
	"tourkit/solve/internal/stage2/lagrangian"
)

// Annealing judges each move exactly, at a cost that grows with the crowd. It polishes up to so many competitors.
const largestPolished = lagrangian.MostRemembered

var (
	crowdCovers   = lagrangian.Schedule{Rounds: 12, First: 0.01, Last: 0.001}
	polishCooling = anneal.Cooling{WorkEach: 80_000, First: 0.004, Last: 0.001}
)

const polishSize, polishMargin, crowdCoverRounds = 8, 0.01, 3

// solveCrowd prices the rows, balances the tourists on them, and shares out the amounts. Its work is
// in step with the size of the crowd.
func (s *solver) solveCrowd(ctx context.Context) {
	lr := s.relaxation
	rootValue := lr.PriceCrowd(ctx)
	s.Prices = lr.SlotPrices()
	s.consider(crowd.Solve(ctx, s.problem, lr))
	// The value is that of a plan less the prices of its shortfall, which bounds plans with no more.
	boundFor := func(plan *Plan) float64 {
		return rootValue + lr.WaiverPrice()*float64(plan.Degraded) + lr.TurnAwayPrice()*float64(plan.TurnedAway)
	}
	s.Bound = boundFor(s.Plan)
	// Polishing gains by sharing bandwidth more finely, which is little of the gap under visitor limits.
	gains := s.problem.Capacity[Places] == nil || s.FallsShort()
	if gains && ctx.Err() == nil && s.beyond(s.Plan, longSearchGap) && s.problem.Competitors() <= largestPolished {
		covered := s.polish(ctx)
		s.Bound = min(boundFor(s.Plan), covered)
	}
	if s.FallsShort() && ctx.Err() == nil && s.beyond(s.Plan, longSearchGap) {
		if bound := lr.RelaxedBound(ctx, s.Degraded, s.TurnedAway); bound < s.Bound {
			s.Bound, s.Prices = bound, lr.SlotPrices()
		}
	}
	s.MayPlanMore = s.TurnedAway > 0
}

// polish anneals the plan on one core, while another looks for a lower bound with covers. It returns
// that bound, or +∞ for a plan that falls short.
func (s *solver) polish(ctx context.Context) (bound float64) {
	lr, start, bound := s.relaxation, s.Plan, math.Inf(1)
	short := lr.Shortlist(s.problem, polishMargin, polishSize).Including(start).Pooled()
	steps := []func(){func() {
		a := allocation.New(short)
		a.LoadPlan(start)
		pooled := anneal.Run(ctx, a, polishCooling, 0, s.Bound*(1-s.Gap))
		s.consider(allocation.Admit(s.problem, allocation.SplitPool(ctx, s.problem, pooled)))
	}}
	if !start.FallsShort() {
		steps = append(steps, func() {
			lr.Workers = 1
			for round := 0; round < crowdCoverRounds && ctx.Err() == nil && lr.AddCovers(); round++ {
				bound = min(bound, lr.Refine(ctx, crowdCovers))
			}
		})
	}
	parallel.Each(s.Workers, len(steps), func(i int) { steps[i]() })
	return bound
}
