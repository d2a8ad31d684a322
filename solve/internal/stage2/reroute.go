package stage2

import (
	"context"

	"tourkit/solve/internal/stage2/branch"
	"tourkit/solve/internal/stage2/columns"
	"tourkit/solve/internal/stage2/lagrangian"
)

// SolveBeyondFronts is [Solve] and then [Reroute], but spares a crowd the plan from its fronts alone.
func SolveBeyondFronts(ctx context.Context, p *Problem, routers Routers, settings Settings) (*Problem, Solution) {
	if !p.IsCrowd() {
		return Reroute(ctx, p, Solve(ctx, p, settings), routers, settings)
	}
	prices, hurried := columns.FirstPrices(ctx, p, settings.Workers)
	return Reroute(ctx, p, Solution{Prices: prices, Hurried: hurried}, routers, settings)
}

// Reroute returns the problem with itineraries from beyond the fronts, and a plan no worse than base's.
func Reroute(ctx context.Context, p *Problem, base Solution, routers Routers, settings Settings) (*Problem, Solution) {
	s := &solver{Settings: settings, Solution: Solution{Plan: base.Plan, Hurried: base.Hurried}, coverRounds: 6, allowLongSearch: true}
	// With every itinerary listed, whether a tourist must be turned away rests on no heuristic.
	if p.Capacity[Places] != nil && len(p.Tourists) <= branch.MostCompetitors {
		s.problem = columns.ListAll(p, routers)
	}
	if s.problem != nil {
		s.relaxation = lagrangian.New(s.problem, settings.Workers)
		s.solve(ctx)
		return s.problem, s.Solution
	}
	generated := columns.Generate(ctx, p, base.Prices, routers, s.Workers)
	s.problem, s.Hurried = generated.Problem, s.Hurried || generated.Hurried
	limited := p.LimitsBind()
	if !limited && !generated.Added && base.Plan != nil {
		return p, base
	}
	if limited && (base.Plan == nil || base.TurnedAway > 0) {
		columns.AddShortest(ctx, s.problem, routers, s.Workers)
	}
	s.relaxation = lagrangian.New(s.problem, s.Workers)
	s.relaxation.WarmStart(generated.Prices)
	// Among so many alternatives, covers gain little after their first round.
	s.coverRounds, s.allowLongSearch = 1, base.ranLongSearch
	if limited {
		s.solveUnderLimits(ctx, routers)
	} else {
		s.solve(ctx)
	}
	return s.problem, s.Solution
}

// The problem is widened at most widenings times, and for the objective alone only if that gains worthSolving of it.
const widenings, worthSolving = 2, 0.002

// solveUnderLimits mends what column generation misses. Like tourists find the same few columns, which
// suit the prices but collide in a plan. That leaves some one short stop, or none, in a city with room to
// spare. So the candidates are widened in view of the plan, and the problem is solved again from there.
func (s *solver) solveUnderLimits(ctx context.Context, routers Routers) {
	s.solve(ctx)
	for round := 0; round < widenings && !s.Hurried && ctx.Err() == nil; round++ {
		// In a large crowd a party is too small a part of a POI to need that.
		if s.problem.Competitors() > largestPolished {
			return
		}
		wider, plan := columns.IntoFreePlaces(ctx, s.problem, s.Plan, s.relaxation, routers)
		if !plan.Beats(s.Plan) || plan.CompareShortfall(s.Plan) == 0 && plan.Objective < s.Objective*(1+worthSolving) {
			return
		}
		s.problem, s.Plan, s.relaxation = wider, plan, lagrangian.New(wider, s.Workers)
		s.relaxation.WarmStart(s.Prices)
		s.solve(ctx)
	}
}
