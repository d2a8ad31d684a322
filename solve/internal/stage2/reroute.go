package stage2

import (
	"context"
	"math"
	"slices"

	"tourkit/internal/parallel"
)

// Router knows one tourist's itineraries beyond their front.
type Router interface {
	// Neighbours offers the candidates that are one move away from another. It may
	// pass over those with less than leastShare, and reuse what it offers.
	Neighbours(from *Candidate, leastShare func() float64, offer func(*Candidate))
}

const pricingRounds = 7

var pricingSchedule = schedule{rounds: 5, first: 0.02, last: 0.005}

// Reroute is column generation. In each round every tourist looks, by local search,
// for itineraries that are worth more at the present prices, and the prices settle
// again. It returns the problem with those added, and a plan no worse than base.
func Reroute(ctx context.Context, p *Problem, base Solution, routers []Router, settings Settings) (*Problem, Solution) {
	all := p.offering(func(t int) []*Candidate { return slices.Clone(p.Tourists[t].Candidates) })
	m, quotes, round := newMarket(p), base.Prices, 0
	m.adoptQuotes(quotes)
	for ; round < pricingRounds && ctx.Err() == nil; round++ {
		working := m.shortlist(p, 2*shortlistMargin, 2*shortlistSize)
		found := make([][]*Candidate, len(routers))
		parallel.Each(settings.Workers, len(routers), func(t int) {
			found[t] = m.scout(ctx, t, routers[t], working.Tourists[t].Candidates, round)
		})
		if !slices.ContainsFunc(found, func(c []*Candidate) bool { return len(c) > 0 }) {
			break
		}
		for t := range found {
			for _, candidate := range found[t] {
				working.Tourists[t].offer(all.Tourists[t].offer(candidate))
			}
		}
		m = newMarket(working)
		m.adoptQuotes(quotes)
		m.tune(ctx, pricingSchedule, math.Inf(-1))
		quotes = m.quotes()
	}
	if round == 0 {
		return p, base
	}
	// Among so many alternatives, covers gain little after their first round.
	s := &solver{Settings: settings, Solution: Solution{Plan: base.Plan}, problem: all, market: newMarket(all), coverRounds: 1, mayPersist: base.persisted}
	s.market.adoptQuotes(quotes)
	s.solve(ctx)
	return all, s.Solution
}

// offer adds a candidate, or returns the equal one that the tourist has already.
func (t *Tourist) offer(candidate *Candidate) *Candidate {
	if i := slices.IndexFunc(t.Candidates, candidate.equals); i >= 0 {
		return t.Candidates[i]
	}
	t.Candidates = append(t.Candidates, candidate)
	return candidate
}

func (c *Candidate) equals(other *Candidate) bool { return slices.Equal(c.Stops, other.Stops) }
