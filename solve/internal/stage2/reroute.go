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

// pricingRounds limits column generation, and listingSteps the listing of a whole cohort's itineraries in its place.
const pricingRounds, listingSteps = 7, 4000

var pricingSchedule = schedule{rounds: 5, first: 0.02, last: 0.005}

// Reroute is column generation, with heuristic pricing. In each round a local search looks for
// itineraries that beat each tourist's best at the present prices, and the prices are then
// updated. It returns the problem with those added, and a plan no worse than base.
func Reroute(ctx context.Context, p *Problem, base Solution, routers []Router, settings Settings) (*Problem, Solution) {
	if all, ok := p.withEveryItinerary(routers); ok {
		s := &solver{Settings: settings, Solution: Solution{Plan: base.Plan}, problem: all, relaxation: newLagrangian(all, settings.Workers), coverRounds: 6, allowLongSearch: true}
		s.solve(ctx)
		return all, s.Solution
	}
	all := p.withCandidates(func(t int) []*Candidate { return slices.Clone(p.Tourists[t].Candidates) })
	lr, slotPrices, round := newLagrangian(p, settings.Workers), base.Prices, 0
	lr.warmStart(slotPrices)
	for ; round < pricingRounds && ctx.Err() == nil; round++ {
		working := lr.shortlist(p, 2*shortlistMargin, 2*shortlistSize)
		found := make([][]*Candidate, len(routers))
		parallel.Each(settings.Workers, len(routers), func(t int) {
			found[t] = lr.searchColumns(ctx, t, routers[t], working.Tourists[t].Itineraries(), round)
		})
		if !slices.ContainsFunc(found, func(c []*Candidate) bool { return len(c) > 0 }) {
			break
		}
		for t := range found {
			for _, candidate := range found[t] {
				working.Tourists[t].addCandidate(all.Tourists[t].addCandidate(candidate))
			}
		}
		lr = newLagrangian(working, settings.Workers)
		lr.warmStart(slotPrices)
		lr.minimise(ctx, pricingSchedule, math.Inf(-1))
		slotPrices = lr.slotPrices()
	}
	if round == 0 {
		return p, base
	}
	// Among so many alternatives, covers gain little after their first round.
	s := &solver{Settings: settings, Solution: Solution{Plan: base.Plan}, problem: all, relaxation: newLagrangian(all, settings.Workers), coverRounds: 1, allowLongSearch: base.ranLongSearch}
	s.relaxation.warmStart(slotPrices)
	s.solve(ctx)
	return all, s.Solution
}

// withEveryItinerary lists them all, for a cohort under visitor limits that has few. Whether a tourist
// must be turned away then rests on no heuristic.
func (p *Problem) withEveryItinerary(routers []Router) (*Problem, bool) {
	if p.Capacity[Places] == nil || len(routers) > mostCompetitors {
		return nil, false
	}
	all := p.withCandidates(func(t int) []*Candidate { return p.Tourists[t].Candidates })
	for t, router := range routers {
		candidates, complete := router.All(listingSteps / len(routers))
		if !complete {
			return nil, false
		}
		for _, candidate := range candidates {
			all.Tourists[t].addCandidate(candidate)
		}
	}
	return all, true
}

// addCandidate adds one, or returns the equal one that the tourist has already.
func (t *Tourist) addCandidate(candidate *Candidate) *Candidate {
	if i := slices.IndexFunc(t.Candidates, candidate.equals); i >= 0 {
		return t.Candidates[i]
	}
	t.Candidates = slices.Insert(slices.Clip(t.Candidates), len(t.Itineraries()), candidate)
	return candidate
}

func (c *Candidate) equals(other *Candidate) bool { return slices.Equal(c.Stops, other.Stops) }
