package stage1

import (
	"cmp"
	"context"
	"slices"

	"tourkit/internal/hours"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
)

// This file lets one search serve several instances. If every itinerary of one instance fits a wider one, and is
// no slower there, then the wider one's complete front is a ceiling on its front. Where it attains that, it needs no search.

// Widen lets in be as long as other, and open whenever that is. They must differ in nothing else.
func Widen(in, other *Instance) {
	in.Budget = max(in.Budget, other.Budget)
	for poi, periods := range other.Open {
		// Periods that are each too short for the visit must not add up to one that is not.
		all := slices.DeleteFunc(slices.Concat(in.Open[poi], periods), func(p hours.Period) bool { return p.Close-p.Open < in.Stay[poi] })
		slices.SortFunc(all, func(a, b hours.Period) int { return cmp.Compare(a.Open, b.Open) })
		joined := all[:min(1, len(all))]
		for _, p := range all {
			if last := &joined[len(joined)-1]; p.Open <= last.Close {
				last.Close = max(last.Close, p.Close)
			} else {
				joined = append(joined, p)
			}
		}
		in.Open[poi] = joined
	}
}

// Within is the start of a front, which is the front for a shorter budget. It shares the itineraries.
func Within(front Front, budget int) Front {
	count, _ := slices.BinarySearchFunc(front.Itineraries, budget+1, func(it Itinerary, duration int) int { return it.Duration - duration })
	if front.Itineraries = front.Itineraries[:count:count]; front.Complete {
		front.ProfitBound = 0
		if count > 0 {
			front.ProfitBound = front.Itineraries[count-1].Profit
		}
	}
	return front
}

// Attained is the itineraries of a wider instance's front that are as quick in this one, forwards or backwards.
func Attained(in *Instance, wider Front) Front {
	wider = Within(wider, in.Budget)
	front, begins := Front{ProfitBound: wider.ProfitBound}, make([]int, len(in.Stay))
	for _, it := range wider.Itineraries {
		if duration, _ := in.Schedule(it.POIs, begins); duration == it.Duration || turnRound(in, &it, begins) {
			front.Itineraries = append(front.Itineraries, it)
		}
	}
	front.Complete = wider.Complete && len(front.Itineraries) == len(wider.Itineraries)
	return front
}

// Oriented decides between each itinerary of a complete front and its reverse, where they are equally quick, so that
// the front does not show which search found it. Each runs against the one before, which gives stage 2 a real choice of
// when to be where, and turned gives the opposite of all.
func Oriented(in *Instance, front Front, turned bool) Front {
	if !front.Complete || len(front.Itineraries) == 0 {
		return front
	}
	oriented, begins := make([]Itinerary, 0, len(front.Itineraries)), make([]int, len(in.Stay))
	var before []int
	for _, it := range front.Itineraries {
		falls := it.POIs[0] > it.POIs[len(it.POIs)-1]
		if along := agreement(it.POIs, before); along > 0 || along == 0 && falls != turned {
			turnRound(in, &it, begins)
		}
		before = it.POIs
		// A sum's rounding follows its order, and can make huge profits equal.
		if it.Profit = in.ProfitOf(it.POIs); len(oriented) == 0 || it.Profit > oriented[len(oriented)-1].Profit {
			oriented = append(oriented, it)
		}
	}
	return Front{Itineraries: oriented, Complete: true, ProfitBound: oriented[len(oriented)-1].Profit}
}

// agreement is above zero where two itineraries tend to visit their common POIs in the same order. Reversing either negates it.
func agreement(a, b []int) (sum int) {
	for i, poi := range a {
		if j := slices.Index(b, poi); j >= 0 {
			sum += (2*i + 1 - len(a)) * (2*j + 1 - len(b))
		}
	}
	return sum
}

// turnRound gives an itinerary its stops in reverse, if that has the same duration and rank.
func turnRound(in *Instance, it *Itinerary, begins []int) (turned bool) {
	back := slices.Clone(it.POIs)
	slices.Reverse(back)
	if duration, _ := in.Schedule(back, begins); duration != it.Duration || in.DurationWithoutWaits(back) != in.DurationWithoutWaits(it.POIs) {
		return false
	}
	it.POIs = back
	return true
}

// RefineUnder is [RefineOn] with the front of a wider instance. If that is complete, the search starts
// from what it attains of it, and leaves alone the durations at which nothing could do better.
func RefineUnder(ctx context.Context, in *Instance, sketch, wider Front, labelCap, workers int) Front {
	e := effortFor(ctx, in, labelCap, workers)
	if !wider.Complete || sketch.Complete {
		return refine(in, sketch, e)
	}
	g, attained := graph.New(in), Attained(in, wider)
	known := search.ArchiveOf(g, sketch)
	for _, it := range attained.Itineraries {
		known.TryAdd(g, g.NodesOf(it.POIs))
		known.Routes[known.Within(it.Duration)-1].RanksFirst = true
	}
	known.Ceiling = &wider
	return refineArchive(g, known, min(sketch.ProfitBound, attained.ProfitBound), e)
}
