package stage2

import (
	"context"
	"math"
	"slices"

	"tourkit/internal/parallel"
)

// Router knows one tourist's itineraries beyond their front.
type Router interface {
	// Neighbours visits the candidates that are one move away from another. It may pass over those
	// with less than leastShare, and reuse the candidate that it visits.
	Neighbours(from *Candidate, leastShare func() float64, visit func(*Candidate))
	// All lists every candidate, if that takes at most so many steps.
	All(steps int) (candidates []*Candidate, complete bool)
}

// Routers makes a tourist's router, which may be as large as the city and so is not kept.
type Routers func(tourist int) Router

// pricingRounds limits column generation, and listingSteps the listing of a whole cohort's itineraries in its place.
const pricingRounds, listingSteps = 7, 4000

var (
	pricingSchedule      = schedule{rounds: 5, first: 0.02, last: 0.005}
	crowdLevelSchedule   = schedule{rounds: 5, first: 0.015, last: 0.004, timeShare: 0.05}
	crowdPricingSchedule = schedule{rounds: 3, first: 0.005, last: 0.002, timeShare: 0.05}
)

// SolveBeyondFronts is [Solve] and then [Reroute], but spares a crowd the plan from its fronts alone.
func SolveBeyondFronts(ctx context.Context, p *Problem, routers Routers, settings Settings) (*Problem, Solution) {
	if !p.IsCrowd() {
		return Reroute(ctx, p, Solve(ctx, p, settings), routers, settings)
	}
	lr := newLagrangian(p, settings.Workers)
	lr.minimise(ctx, crowdLevelSchedule, math.Inf(-1))
	return Reroute(ctx, p, Solution{Prices: lr.slotPrices(), Hurried: lr.hurried}, routers, settings)
}

// Reroute returns the problem with itineraries from beyond the fronts, and a plan no worse than base's.
func Reroute(ctx context.Context, p *Problem, base Solution, routers Routers, settings Settings) (*Problem, Solution) {
	s := &solver{Settings: settings, Solution: Solution{Plan: base.Plan, Hurried: base.Hurried}, coverRounds: 6, allowLongSearch: true}
	if s.problem = p.withEveryItinerary(routers); s.problem != nil {
		s.relaxation = newLagrangian(s.problem, settings.Workers)
		s.solve(ctx)
		return s.problem, s.Solution
	}
	prices, added := s.generateColumns(ctx, p, base.Prices, routers)
	limited := p.LimitsBind()
	if !limited && !added && base.Plan != nil {
		return p, base
	}
	if limited && (base.Plan == nil || base.TurnedAway > 0) {
		s.problem.addShortest(ctx, routers, s.Workers)
	}
	s.relaxation = newLagrangian(s.problem, s.Workers)
	s.relaxation.warmStart(prices)
	// Among so many alternatives, covers gain little after their first round.
	s.coverRounds, s.allowLongSearch = 1, base.ranLongSearch
	if limited {
		s.solveUnderLimits(ctx, routers)
	} else {
		s.solve(ctx)
	}
	return s.problem, s.Solution
}

// generateColumns is column generation, with heuristic pricing. In each round a local search looks for
// itineraries that beat each tourist's best at the present prices, and the prices are then updated.
// It sets the solver's problem, gives the last prices, and reports whether it found any.
func (s *solver) generateColumns(ctx context.Context, p *Problem, slotPrices []Price, routers Routers) (_ []Price, added bool) {
	s.problem = p.clone()
	lr := newLagrangian(p, s.Workers)
	lr.warmStart(slotPrices)
	searching, cancel := WithShareOfTime(ctx, 0.6)
	defer cancel()
	for round := 0; round < pricingRounds && searching.Err() == nil; round++ {
		working := lr.shortlist(p, 2*shortlistMargin, 2*shortlistSize)
		found := make([][]*Candidate, len(p.Tourists))
		parallel.Each(s.Workers, len(found), func(t int) {
			if searching.Err() == nil {
				found[t] = lr.searchColumns(searching, t, routers, working.Tourists[t].Itineraries(), round)
			}
		})
		if !slices.ContainsFunc(found, func(c []*Candidate) bool { return len(c) > 0 }) {
			break
		}
		for t := range found {
			for _, candidate := range found[t] {
				working.Tourists[t].addCandidate(s.problem.Tourists[t].addCandidate(candidate))
			}
		}
		lr, added = newLagrangian(working, s.Workers), true
		lr.warmStart(slotPrices)
		lr.reprice(searching)
		slotPrices, s.Hurried = lr.slotPrices(), s.Hurried || lr.hurried
	}
	s.Hurried = s.Hurried || searching.Err() != nil
	return slotPrices, added
}

// reprice follows a round of new columns.
func (lr *lagrangian) reprice(ctx context.Context) {
	if !lr.IsCrowd() {
		lr.minimise(ctx, pricingSchedule, math.Inf(-1))
		return
	}
	lr.minimise(ctx, crowdLevelSchedule, math.Inf(-1))
	lr.refine(ctx, crowdPricingSchedule)
}

// withEveryItinerary lists them all, for a cohort under visitor limits that has few. Whether a tourist
// must be turned away then rests on no heuristic. It is nil for any other cohort.
func (p *Problem) withEveryItinerary(routers Routers) *Problem {
	if p.Capacity[Places] == nil || len(p.Tourists) > mostCompetitors {
		return nil
	}
	all := p.clone()
	for t := range p.Tourists {
		candidates, complete := routers(t).All(listingSteps / len(p.Tourists))
		if !complete {
			return nil
		}
		for _, candidate := range candidates {
			all.Tourists[t].addCandidate(candidate)
		}
	}
	return all
}

// addCandidate adds one, or returns the equal one that the tourist has already.
func (t *Tourist) addCandidate(candidate *Candidate) *Candidate {
	if i := slices.IndexFunc(t.Candidates, candidate.equals); i >= 0 {
		return t.Candidates[i]
	}
	t.Candidates = slices.Insert(slices.Clip(t.Candidates), len(t.Itineraries()), candidate)
	return candidate
}

func (c *Candidate) clone() *Candidate { return &Candidate{c.Share, slices.Clone(c.Stops)} }

func (c *Candidate) equals(other *Candidate) bool { return slices.Equal(c.Stops, other.Stops) }
