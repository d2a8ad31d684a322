package stage2

import (
	"context"
	"fmt"
	"math"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage2/allocation"
	"tourkit/solve/internal/stage2/anneal"
	"tourkit/solve/internal/stage2/branch"
	"tourkit/solve/internal/stage2/crowd"
	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problem"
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
	warmSchedule = lagrangian.Schedule{Rounds: 10, First: 0.02, Last: 0.003}
	quickCooling = anneal.Cooling{WorkEach: 60_000, First: 0.008, Last: 0.001}
	longCooling  = anneal.Cooling{WorkEach: 250_000, First: 0.012, Last: 0.001}
)

const (
	// longSearchGap is the gap above which a plan is worth the long search.
	longSearchGap = 0.0025
	// chains is how many annealing runs compete.
	chains = 2
)

// Solve stops once the plan is within the gap of its bound, or its work runs out.
// If ctx ends first, it returns the best plan so far.
func Solve(ctx context.Context, p *Problem, settings Settings) Solution {
	s := &solver{Settings: settings, problem: p, relaxation: lagrangian.New(p, settings.Workers), coverRounds: 6, allowLongSearch: true}
	s.solve(ctx)
	return s.Solution
}

type solver struct {
	Settings
	Solution
	problem         *Problem
	relaxation      *lagrangian.Relaxation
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
	s.Bound, s.Hurried = min(s.Bound, s.problem.UnsharedValue()), s.Hurried || s.relaxation.Hurried
	s.RoundBound()
}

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

// both runs two steps side by side, where there are the cores.
func (s *solver) both(first, second func()) {
	parallel.Each(s.Workers, 2, func(i int) { [...]func(){first, second}[i]() })
}

// consider keeps a plan that is better.
func (s *solver) consider(plan *Plan) {
	if s.Plan == nil || plan.Beats(s.Plan) {
		s.Plan = plan
	}
}

// beyond reports whether a plan is further from the bound than both gap and the one asked for.
func (s *solver) beyond(plan *Plan, gap float64) bool {
	return plan.Objective < s.Bound*(1-max(gap, s.Gap))-problem.Tolerance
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

func (s *solver) anneal(ctx context.Context, p *Problem, start *Plan, run anneal.Cooling) *Plan {
	plans := make([]*Plan, chains)
	parallel.Each(s.Workers, chains, func(chain int) { plans[chain] = s.annealOnce(ctx, p, start, run, uint64(chain)) })
	best := plans[0]
	for _, plan := range plans {
		if plan.Beats(best) {
			best = plan
		}
	}
	return best
}

func (s *solver) annealOnce(ctx context.Context, p *Problem, start *Plan, run anneal.Cooling, seed uint64) *Plan {
	a := allocation.New(p)
	a.LoadPlan(start)
	return anneal.Run(ctx, a, run, seed, s.Bound*(1-s.Gap))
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
