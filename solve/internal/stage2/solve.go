package stage2

import (
	"context"
	"fmt"
	"math"

	"tourkit/internal/parallel"
)

// Solution is a plan, with what is proven of it.
type Solution struct {
	*Plan
	// Bound is at least the objective of every plan that turns away no more tourists and degrades no more stops.
	Bound  float64
	Prices []Price
	// MayPlanMore is true where tourists are turned away, and it is not proven that so many must be.
	MayPlanMore bool
	// Hurried is true where a deadline shortened the search before it had passed.
	Hurried bool
	// ranLongSearch is true where the plan needed the long search.
	ranLongSearch bool
}

// boundRounding is the share of the objective by which rounding alone can leave a bound short of it.
const boundRounding = 1e-8

// RoundBound raises the bound to the objective where only rounding parts them.
func (s *Solution) RoundBound() {
	if s.Bound >= s.Objective-boundRounding*max(1, s.Objective) {
		s.Bound = max(s.Bound, s.Objective)
	}
}

// CheckBound refuses a bound that the plan itself disproves.
func (s *Solution) CheckBound() error {
	if s.Bound >= s.Objective {
		return nil
	}
	return fmt.Errorf("stage 2's bound of %v is below its plan's objective of %v, which is a bug in tourkit", s.Bound, s.Objective)
}

// Settings are the caller's choices. Workers never changes the solution.
type Settings struct {
	// Gap is the relative distance from the bound at which to stop.
	Gap     float64
	Workers int
}

// All limits count work, not time, and grow in step with the cohort.
var (
	rootSchedule    = schedule{rounds: 40, first: 0.06, last: 0.002}
	warmSchedule    = schedule{rounds: 10, first: 0.02, last: 0.003}
	quickCooling    = cooling{workEach: 60_000, first: 0.008, last: 0.001}
	repairCooling   = cooling{workEach: 100_000, first: 1, last: 0.1}
	recoveryCooling = cooling{workEach: 150_000, first: 0.1, last: 0.002}
	longCooling     = cooling{workEach: 250_000, first: 0.012, last: 0.001}
)

const (
	// A tourist's shortlist holds so many candidates, none further than this from their best.
	shortlistSize, shortlistMargin = 12, 0.06
	// longSearchGap is the gap above which a plan is worth the long search.
	longSearchGap = 0.0025
	// chains is how many annealing runs compete.
	chains = 2
)

// Solve stops once the plan is within the gap of its bound, or its work runs out.
// If ctx ends first, it returns the best plan so far.
func Solve(ctx context.Context, p *Problem, settings Settings) Solution {
	s := &solver{Settings: settings, problem: p, relaxation: newLagrangian(p, settings.Workers), coverRounds: 6, allowLongSearch: true}
	s.solve(ctx)
	return s.Solution
}

type solver struct {
	Settings
	Solution
	problem         *Problem
	relaxation      *lagrangian
	coverRounds     int
	allowLongSearch bool
}

func (s *solver) solve(ctx context.Context) {
	if s.problem.IsCrowd() {
		s.solveCrowd(ctx)
	} else {
		s.solveSmallCohort(ctx)
	}
	// Prices that had no time to settle can prove less than none.
	s.Bound, s.Hurried = min(s.Bound, s.problem.unsharedValue()), s.Hurried || s.relaxation.hurried
	s.RoundBound()
}

func (s *solver) solveSmallCohort(ctx context.Context) {
	s.Bound = s.relaxation.minimise(ctx, rootSchedule, math.Inf(-1))
	s.Prices = s.relaxation.slotPrices()
	if s.consider(s.search(ctx)); s.fallsShort() && ctx.Err() == nil {
		// Balancing often packs the minimums more tightly than annealing does.
		lr := newLagrangian(s.problem, s.Workers)
		lr.priceCrowd(ctx)
		s.consider(s.balanced(ctx, lr))
		s.Hurried = s.Hurried || lr.hurried
	}
	wide := s.relaxation.shortlist(s.problem, 2*shortlistMargin, 2*shortlistSize)
	if !s.fallsShort() {
		s.tighten(ctx)
		if s.ranLongSearch = s.allowLongSearch && s.beyond(longSearchGap); s.ranLongSearch {
			s.consider(s.finish(ctx, s.anneal(ctx, wide.including(s.Plan).pooled(), s.Plan, longCooling)))
		}
	}
	s.Plan = Admit(s.problem, s.Plan)
	s.planMore(ctx)
	if s.TurnedAway > 0 {
		// Branching starts from a bound on the plans that meet every minimum.
		s.boundShortfall(ctx, 0)
	}
	s.branch(ctx)
	if s.Plan = Admit(s.problem, s.Plan); s.Degraded > 0 {
		s.boundShortfall(ctx, s.Degraded)
	}
}

// boundShortfall replaces the bound and the prices with those for plans that degrade at most so many
// stops, and turn away no more tourists than this one.
func (s *solver) boundShortfall(ctx context.Context, degraded int) {
	s.Bound = s.relaxation.relaxedBound(ctx, degraded, s.TurnedAway)
	s.Prices = s.relaxation.slotPrices()
}

// consider keeps a plan that is better.
func (s *solver) consider(plan *Plan) {
	if s.Plan == nil || plan.Beats(s.Plan) {
		s.Plan = plan
	}
}

// beyond reports whether the plan is further from its bound than both gap and the one asked for.
func (s *solver) beyond(gap float64) bool { return s.Objective < s.Bound*(1-max(gap, s.Gap))-tolerance }

// search dives for a plan among the candidates that the prices favour, and anneals it.
func (s *solver) search(ctx context.Context) *Plan {
	short := s.relaxation.shortlist(s.problem, shortlistMargin, shortlistSize).pooled()
	restricted := newLagrangian(short, s.Workers)
	restricted.warmStart(s.Prices)
	restricted.minimise(ctx, warmSchedule, math.Inf(-1))
	chosen := restricted.dive(ctx)
	a := newAllocation(short.fixedTo(chosen))
	a.assignAll(chosen)
	plan := s.anneal(ctx, short, a.plan(), quickCooling)
	if plan.fallsShort() {
		plan = s.repair(ctx, s.problem.pooled(), plan)
	}
	return s.finish(ctx, plan)
}

// repair turns away and degrades as few as it can. It first anneals the minimums alone, so hot
// that the objective hardly counts, and then wins back what it can of the objective.
func (s *solver) repair(ctx context.Context, p *Problem, plan *Plan) *Plan {
	best := s.anneal(ctx, p, plan, quickCooling)
	if !best.fallsShort() {
		return best
	}
	minimal := s.anneal(ctx, p.minimumsOnly(), best, repairCooling)
	if minimal.compareShortfall(best) < 0 {
		return s.anneal(ctx, p, minimal, recoveryCooling)
	}
	return best
}

// finish puts a pooled plan on the real hosts, and repairs it if minimums that fitted the pool do not fit them.
func (s *solver) finish(ctx context.Context, pooled *Plan) *Plan {
	plan := splitPool(ctx, s.problem, pooled)
	if plan.Degraded > pooled.Degraded {
		return s.repair(ctx, s.problem, plan)
	}
	return plan
}

func (s *solver) anneal(ctx context.Context, p *Problem, start *Plan, run cooling) *Plan {
	plans := make([]*Plan, chains)
	parallel.Each(s.Workers, chains, func(chain int) {
		a := newAllocation(p)
		a.loadPlan(start)
		plans[chain] = anneal(ctx, a, run, uint64(chain), s.Bound*(1-s.Gap))
	})
	best := plans[0]
	for _, plan := range plans {
		if plan.Beats(best) {
			best = plan
		}
	}
	return best
}

// A round of covers must close this part of the gap to earn another.
const coverProgress = 0.03

var coverSchedule = schedule{rounds: 12, first: 0.01, last: 0.002}

// tighten lowers the bound with flow covers.
func (s *solver) tighten(ctx context.Context) {
	for round := 0; round < s.coverRounds && s.beyond(0) && ctx.Err() == nil && s.relaxation.addCovers(); round++ {
		before := s.Bound
		s.Bound = min(s.Bound, s.relaxation.minimise(ctx, coverSchedule, math.Inf(-1)))
		if before-s.Bound < coverProgress*(before-s.Objective) {
			return
		}
	}
}
