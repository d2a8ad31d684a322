package stage1

import (
	"context"
	"slices"
)

// Front is a tourist's Pareto front, in order of rising duration and profit. It
// is empty where no itinerary was found.
type Front struct {
	Itineraries []Itinerary
	// Complete is true where it is proven that no itinerary is missing.
	Complete bool
	// ProfitBound is a proven upper bound on any itinerary's profit.
	ProfitBound float64
}

// Published runs the paper's labelling, whose fronts are never called complete.
func Published(ctx context.Context, in *Instance) Front {
	g, known := newGraph(in), &archive{budget: in.Budget}
	runPublishedRule(g, known, Tolerance, func() bool { return ctx.Err() != nil })
	return g.front(known, false, newKnapsack(g).most())
}

// Exact finds the front, and proves it complete if that takes at most labelCap labels.
func Exact(ctx context.Context, in *Instance, labelCap int) Front {
	return Refine(ctx, in, Sketch(ctx, in, labelCap), labelCap)
}

// Sketch is the quick first half of [Exact].
func Sketch(ctx context.Context, in *Instance, labelCap int) Front {
	stop := func() bool { return ctx.Err() != nil }
	g, known := newGraph(in), &archive{budget: in.Budget}
	if g.n == 0 {
		return Front{Complete: true}
	}
	runPublishedRule(g, known, Tolerance, stop)
	(&improver{graph: g, known: known}).run(20_000_000, stop)
	s := &search{graph: g, known: known, knapsack: newKnapsack(g), stop: stop}
	complete := s.run(labelCap)
	return g.front(known, complete, s.knapsack.most())
}

// Refine is the second half of [Exact].
func Refine(ctx context.Context, in *Instance, sketch Front, labelCap int) Front {
	return sketch
}

// Quickest finds the shortest itinerary, whatever its profit, as a front of one point.
func Quickest(ctx context.Context, in *Instance, labelCap int) Front {
	indifferent := *in
	indifferent.Profit = make([]float64, len(in.Profit))
	return Exact(ctx, &indifferent, labelCap)
}

// Fits reports whether some itinerary fits the budget, for an instance with no
// must-visit POIs and no opening hours. The quickest one is then a shortest path.
func Fits(in *Instance) bool {
	return newGraph(in).n > 0
}

func (g *graph) front(known *archive, complete bool, mostWorth float64) Front {
	front := Front{Complete: complete}
	if !complete {
		front.ProfitBound = max(0, mostWorth-g.floor-1)
	}
	for i, r := range known.routes {
		if known.worths[i] <= g.floor {
			continue
		}
		pois := slices.Clone(r.nodes)
		for k, node := range pois {
			pois[k] = g.poi[node]
		}
		profit := g.ProfitOf(pois)
		front.Itineraries = append(front.Itineraries, Itinerary{pois, known.durations[i], profit})
		front.ProfitBound = max(front.ProfitBound, profit)
	}
	return front
}
