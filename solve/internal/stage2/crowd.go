package stage2

import (
	"context"
	"math"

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
// that bound. A plan that falls short can have no covers, so it gets +∞ and both cores.
func (s *solver) polish(ctx context.Context) (bound float64) {
	lr, plan, bound := s.relaxation, s.Plan, math.Inf(1)
	if plan.FallsShort() {
		// Prices under prohibitive waivers are rough, so more rivals are let in.
		rivals := lr.Shortlist(s.problem, 2*lagrangian.ShortlistMargin, 2*lagrangian.ShortlistSize).Including(plan).Pooled()
		plan = allocation.SplitPool(ctx, s.problem, s.anneal(ctx, rivals, plan, polishCooling))
	} else {
		rivals := lr.Shortlist(s.problem, polishMargin, polishSize).Including(plan).Pooled()
		s.both(func() {
			plan = allocation.SplitPool(ctx, s.problem, s.annealOnce(ctx, rivals, plan, polishCooling, 0))
		}, func() {
			lr.Workers = 1
			for round := 0; round < crowdCoverRounds && ctx.Err() == nil && lr.AddCovers(); round++ {
				bound = min(bound, lr.Refine(ctx, crowdCovers))
			}
		})
	}
	s.consider(allocation.Admit(s.problem, plan))
	return bound
}
