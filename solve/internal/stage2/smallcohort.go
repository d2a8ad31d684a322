package stage2

import (
	"context"
	"math"

	"tourkit/solve/internal/stage2/allocation"
	"tourkit/solve/internal/stage2/anneal"
	"tourkit/solve/internal/stage2/branch"
	"tourkit/solve/internal/stage2/crowd"
	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problem"
)

// All limits count work, not time, and grow in step with the cohort.
var (
	warmSchedule = lagrangian.Schedule{Rounds: 10, First: 0.02, Last: 0.003}
	quickCooling = anneal.Cooling{WorkEach: 60_000, First: 0.008, Last: 0.001}
	longCooling  = anneal.Cooling{WorkEach: 250_000, First: 0.012, Last: 0.001}
)

func (s *solver) solveSmallCohort(ctx context.Context) {
	s.Bound = s.relaxation.Minimise(ctx, lagrangian.RootSchedule, math.Inf(-1))
	s.Prices = s.relaxation.SlotPrices()
	if s.improve(ctx, s.search(ctx)); s.FallsShort() && ctx.Err() == nil {
		// Balancing often packs the minimums more tightly than annealing does.
		lr := lagrangian.New(s.problem, s.Workers)
		lr.PriceCrowd(ctx)
		s.consider(crowd.Solve(ctx, s.problem, lr))
		if s.Hurried = s.Hurried || lr.Hurried; !s.FallsShort() {
			s.improve(ctx, s.Plan)
		}
	}
	s.Plan = allocation.Admit(s.problem, s.Plan)
	s.Plan, s.MayPlanMore = branch.PlanMore(ctx, s.problem, s.Plan, func(found *Plan) *Plan {
		return s.finish(ctx, s.anneal(ctx, s.problem.Pooled(), found, quickCooling))
	})
	if s.TurnedAway > 0 {
		// Branching starts from a bound on the plans that meet every minimum.
		s.boundShortfall(ctx, 0)
	}
	s.Plan, s.Bound = branch.Tighten(ctx, s.problem, s.relaxation, s.Plan, s.Bound, s.Gap)
	if s.Plan = allocation.Admit(s.problem, s.Plan); s.Degraded > 0 {
		s.boundShortfall(ctx, s.Degraded)
	}
}

// boundShortfall replaces the bound and the prices with those for plans that degrade at most so many
// stops, and turn away no more tourists than this one.
func (s *solver) boundShortfall(ctx context.Context, degraded int) {
	s.Bound = s.relaxation.RelaxedBound(ctx, degraded, s.TurnedAway)
	s.Prices = s.relaxation.SlotPrices()
}

// search dives for a plan among the candidates that the prices favour, and anneals it. Its hosts are pooled.
func (s *solver) search(ctx context.Context) *Plan {
	short := s.relaxation.Shortlist(s.problem, lagrangian.ShortlistMargin, lagrangian.ShortlistSize).Pooled()
	restricted := lagrangian.New(short, s.Workers)
	restricted.WarmStart(s.Prices)
	restricted.Minimise(ctx, warmSchedule, math.Inf(-1))
	chosen := restricted.Dive(ctx)
	a := allocation.New(short.FixedTo(chosen))
	a.AssignAll(chosen)
	plan := s.anneal(ctx, short, a.Plan(), quickCooling)
	if plan.FallsShort() {
		plan = s.anneal(ctx, s.problem.Pooled(), plan, quickCooling)
	}
	return plan
}

// improve finishes a plan on one core, after a long search if it is worth that, while another tightens the bound.
func (s *solver) improve(ctx context.Context, start *Plan) {
	if start.FallsShort() {
		s.consider(s.finish(ctx, start))
		return
	}
	var rivals *Problem
	if s.ranLongSearch = s.allowLongSearch && s.beyond(start, longSearchGap); s.ranLongSearch {
		rivals = s.relaxation.Shortlist(s.problem, lagrangian.ShortlistMargin/2, lagrangian.ShortlistSize).Including(start).Pooled()
	}
	plan, covered := start, s.Bound
	s.both(func() {
		if rivals != nil {
			plan = s.annealOnce(ctx, rivals, start, longCooling, 0)
		}
		plan = s.finish(ctx, plan)
	}, func() { covered = s.coveredBound(ctx, start.Objective) })
	// Covers hold only for plans that meet every minimum, which the real hosts may not.
	if s.consider(plan); s.FallsShort() {
		s.relaxation.DropCovers()
	} else {
		s.Bound = covered
	}
}

// finish puts a pooled plan on the real hosts, and anneals it again if minimums that fitted the pool do not fit them.
func (s *solver) finish(ctx context.Context, pooled *Plan) *Plan {
	plan := allocation.SplitPool(ctx, s.problem, pooled)
	if plan.Degraded > pooled.Degraded {
		return s.anneal(ctx, s.problem, plan, quickCooling)
	}
	return plan
}

// A round of covers must close this part of the gap to earn another, unless a long search takes the time anyway.
const coverProgress = 0.03

// coveredBound lowers the bound with flow covers, until an objective is within the gap of it.
func (s *solver) coveredBound(ctx context.Context, objective float64) (bound float64) {
	bound = s.Bound
	for round := 0; round < s.coverRounds && objective < bound*(1-s.Gap)-problem.Tolerance && ctx.Err() == nil && s.relaxation.AddCovers(); round++ {
		before := bound
		bound = min(bound, s.relaxation.Minimise(ctx, lagrangian.CoverSchedule, math.Inf(-1)))
		if before-bound < coverProgress*(before-objective) && !s.ranLongSearch {
			break
		}
	}
	return bound
}
