package stage2

import (
	"context"
	"fmt"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage2/allocation"
	"tourkit/solve/internal/stage2/anneal"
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
