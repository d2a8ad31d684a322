package stage1

import (
	"context"
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/heuristic"
	"tourkit/solve/internal/stage1/knapsack"
	"tourkit/solve/internal/stage1/search"
)

// This file finds the front of a timed instance. Every search runs on fixed legs, and what it finds is then timed for real.
// Only a relaxation proves anything: its bound holds, and so does its front where the real one is as good.

// retimed is the front of what a quick search finds on each guess. Its bound is the knapsack's.
func retimed(in *Instance, find func(*Instance) Front, stop func() bool) Front {
	g := graph.New(in.With(in.Timed.Relaxations[0]))
	if g.N == 0 || g.TotalPrize <= g.Floor {
		return Front{Complete: true}
	}
	known := heuristic.NewRetimer(in)
	for _, guess := range in.Timed.Guesses {
		known.Add(find(in.With(guess)).Itineraries, stop)
	}
	bound := search.FrontOf(g, search.NewArchive(in.Budget), search.Proof{PrizeBound: knapsack.New(g).RouteBound()}).ProfitBound
	return bounded(known.Itineraries(), bound)
}

// bounded lets rounding neither hide a proof nor put the bound below the best.
func bounded(itineraries []Itinerary, bound float64) Front {
	if n := len(itineraries); n > 0 && bound <= itineraries[n-1].Profit+Tolerance && bound >= itineraries[n-1].Profit*(1-Tolerance)-Tolerance {
		bound = itineraries[n-1].Profit
	}
	return Front{Itineraries: itineraries, ProfitBound: bound}
}

func refineTimed(in *Instance, first Front, e search.Effort) Front {
	known, bound := heuristic.NewRetimer(in), first.ProfitBound
	known.Add(first.Itineraries, e.Stop)
	find := func(set LegSet) Front {
		fixed, alone := in.With(set), e
		alone.Workers = 1
		front := refine(fixed, sketch(fixed, nil, alone), e)
		known.Add(front.Itineraries, e.Stop)
		return front
	}
	var ceilings []Front
	attained := func(ceiling Front) bool {
		return ceiling.Complete && slices.EqualFunc(ceiling.Itineraries, known.Itineraries(), func(a, b Itinerary) bool {
			return a.Duration == b.Duration && a.Profit <= b.Profit+Tolerance
		})
	}
	for _, set := range in.Timed.Relaxations {
		if !slices.ContainsFunc(ceilings, attained) {
			ceilings = append(ceilings, find(set))
			bound = min(bound, ceilings[len(ceilings)-1].ProfitBound)
		}
	}
	if !slices.ContainsFunc(ceilings, attained) {
		if in.Timed.OnFoot != nil {
			find(*in.Timed.OnFoot)
		}
		if known.BestProfit() < 0 {
			known.Add(fewestStops(in, e), e.Stop)
		}
		if known.Improve(e); seekBest(in, known, bound, e) {
			if bound = known.BestProfit(); bound < 0 {
				return Front{Complete: true}
			}
		}
	}
	front := bounded(known.Itineraries(), bound)
	front.Complete = slices.ContainsFunc(ceilings, attained)
	return front
}

// seekBest looks for more profit, and reports whether there is none. Trying every order is a proof only where a
// leg has one way, or the soonest is always best, which a limit on travel or walking spoils.
func seekBest(in *Instance, known *heuristic.Retimer, bound float64, e search.Effort) (proven bool) {
	if known.Exhaust(e) {
		return in.Timed.OnFoot == nil || in.MaxTravel == nil && in.Timed.MaxWalk == nil
	}
	known.Shake(bound, e)
	return false
}

// fewestStops is where to start from when nothing that was found on fixed legs fits: the required POIs, or else any one.
func fewestStops(in *Instance, e search.Effort) (itineraries []Itinerary) {
	required := slices.Clone(in.Must)
	for _, ends := range [][]int{in.FromStart, in.ToEnd} {
		made := func(leg int) bool { return leg < Never }
		if poi := slices.IndexFunc(ends, made); poi >= 0 && !slices.ContainsFunc(ends[poi+1:], made) {
			required = append(required, poi)
		}
	}
	if len(required) > 0 {
		alone := heuristic.NewRetimer(in.RestrictedTo(required))
		alone.Exhaust(e)
		return alone.Itineraries()
	}
	for poi := range in.Stay {
		itineraries = append(itineraries, Itinerary{POIs: []int{poi}})
	}
	return itineraries
}

// publishedTimed runs the paper's labelling on foot too.
func publishedTimed(ctx context.Context, in *Instance) Front {
	timed, with := *in.Timed, *in
	if with.Timed = &timed; timed.OnFoot != nil {
		timed.Guesses = append(slices.Clone(timed.Guesses), *timed.OnFoot)
	}
	front := retimed(&with, func(guess *Instance) Front { return Published(ctx, guess) }, func() bool { return ctx.Err() != nil })
	front.Complete = false
	return front
}
