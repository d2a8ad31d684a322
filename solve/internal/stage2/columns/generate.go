// Package columns finds itineraries beyond the tourists' fronts: by column generation, by listing them
// all, and under visitor limits by looking for short ones and for those that fit the free places.
package columns

import (
	"context"
	"math"
	"slices"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problem"
)

// Router knows one tourist's itineraries beyond their front.
type Router interface {
	// Neighbours visits the candidates that are one move away from another. It may pass over those
	// with less than leastShare, and reuse the candidate that it visits.
	Neighbours(from *problem.Candidate, leastShare func() float64, visit func(*problem.Candidate))
	// All lists every candidate, if that takes at most so many steps.
	All(steps int) (candidates []*problem.Candidate, complete bool)
}

// Routers makes a tourist's router, which may be as large as the city and so is not kept.
type Routers func(tourist int) Router

// pricingRounds limits column generation, and listingSteps the listing of a whole cohort's itineraries in its place.
const pricingRounds, listingSteps = 7, 4000

var (
	pricingSchedule      = lagrangian.Schedule{Rounds: 5, First: 0.02, Last: 0.005}
	crowdLevelSchedule   = lagrangian.Schedule{Rounds: 5, First: 0.015, Last: 0.004, TimeShare: 0.05}
	crowdPricingSchedule = lagrangian.Schedule{Rounds: 3, First: 0.005, Last: 0.002, TimeShare: 0.05}
)

// FirstPrices gives a crowd prices that are good enough to start [Generate], and reports whether a deadline shortened the work.
func FirstPrices(ctx context.Context, p *problem.Problem, workers int) (prices []lagrangian.Price, hurried bool) {
	lr := lagrangian.New(p, workers)
	lr.Minimise(ctx, crowdLevelSchedule, math.Inf(-1))
	return lr.SlotPrices(), lr.Hurried
}

// Generated is a problem with the columns that were found, and its last prices.
type Generated struct {
	Problem *problem.Problem
	Prices  []lagrangian.Price
	// Added is true where any were found, and Hurried where a deadline shortened the search.
	Added, Hurried bool
}

// Generate is column generation, with heuristic pricing. In each round a local search looks for
// itineraries that beat each tourist's best at the present prices, and the prices are then updated.
func Generate(ctx context.Context, p *problem.Problem, slotPrices []lagrangian.Price, routers Routers, workers int) Generated {
	wider, added, hurried := p.Clone(), false, false
	lr := lagrangian.New(p, workers)
	lr.WarmStart(slotPrices)
	searching, cancel := lagrangian.WithShareOfTime(ctx, 0.6)
	defer cancel()
	for round := 0; round < pricingRounds && searching.Err() == nil; round++ {
		working := lr.Shortlist(p, 2*lagrangian.ShortlistMargin, 2*lagrangian.ShortlistSize)
		found := make([][]*problem.Candidate, len(p.Tourists))
		parallel.Each(workers, len(found), func(t int) {
			if searching.Err() == nil {
				found[t] = searchColumns(searching, lr, t, routers, working.Tourists[t].Itineraries(), round)
			}
		})
		if !slices.ContainsFunc(found, func(c []*problem.Candidate) bool { return len(c) > 0 }) {
			break
		}
		for t := range found {
			for _, candidate := range found[t] {
				working.Tourists[t].AddCandidate(wider.Tourists[t].AddCandidate(candidate))
			}
		}
		lr, added = lagrangian.New(working, workers), true
		lr.WarmStart(slotPrices)
		reprice(searching, lr)
		slotPrices, hurried = lr.SlotPrices(), hurried || lr.Hurried
	}
	return Generated{wider, slotPrices, added, hurried || searching.Err() != nil}
}

// reprice follows a round of new columns.
func reprice(ctx context.Context, lr *lagrangian.Relaxation) {
	if !lr.IsCrowd() {
		lr.Minimise(ctx, pricingSchedule, math.Inf(-1))
		return
	}
	lr.Minimise(ctx, crowdLevelSchedule, math.Inf(-1))
	lr.Refine(ctx, crowdPricingSchedule)
}

// ListAll is the problem with every itinerary of every tourist, or nil where they are too many.
func ListAll(p *problem.Problem, routers Routers) *problem.Problem {
	all := p.Clone()
	for t := range p.Tourists {
		candidates, complete := routers(t).All(listingSteps / len(p.Tourists))
		if !complete {
			return nil
		}
		for _, candidate := range candidates {
			all.Tourists[t].AddCandidate(candidate)
		}
	}
	return all
}
