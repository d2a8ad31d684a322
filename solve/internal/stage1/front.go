package stage1

import (
	"context"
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

// Exact finds the front, and proves it complete if that takes at most labelCap
// labels: fewer past largeGraph nodes, and only the sketch's past maxRelaxedNodes.
// A cap below fullEffortLabels cuts the other work down too.
// Like every search here, it returns what it has once ctx ends.
func Exact(ctx context.Context, in *Instance, labelCap int) Front {
	return Refine(ctx, in, Sketch(ctx, in, labelCap), labelCap)
}

const (
	// sketchLabels is what the knapsack bound may spend, before a relaxation is worth its cost.
	sketchLabels = 5000
	// The published rule costs n² for each level of prize that it tells apart.
	sketchWork, fewestLevels, mostLevels = 30_000_000, 12, 400
)

// Sketch is the quick first half of [Exact], which is enough for most tourists.
func Sketch(ctx context.Context, in *Instance, labelCap int) Front {
	return sketch(in, nil, newEffort(ctx, labelCap, 1))
}

// sketch also starts from an itinerary that is known, if any.
func sketch(in *Instance, pois []int, e effort) Front {
	g, known := newGraph(in), &archive{budget: in.Budget}
	if g.n == 0 || g.totalPrize <= g.floor {
		return Front{Complete: true}
	}
	bound := newKnapsackBound(g)
	prizeBound := bound.routeBound()
	if g.n > largeGraph+len(g.Must) {
		known = g.archiveOf(sketch(g.promising(), nil, effort{1, 1, e.parts, e.stop}))
	}
	if len(known.routes) == 0 {
		levels := min(max(sketchWork/(g.n*g.n*e.parts), fewestLevels), mostLevels)
		seedFront(g, known, prizeBound, max(Tolerance, (prizeBound-g.floor)/float64(levels)), e.stop)
	}
	known.tryAdd(g, g.nodesOf(pois))
	improve(g, known, e)
	complete := searchOnce(g, known, bound, min(e.labelCap, sketchLabels), e.stop)
	return g.front(known, proof{complete: complete, best: complete, prizeBound: prizeBound})
}

// Refine is the second half of [Exact].
func Refine(ctx context.Context, in *Instance, sketch Front, labelCap int) Front {
	return RefineOn(ctx, in, sketch, labelCap, 1)
}

// RefineOn is [Refine] on several cores, or with 0 on all. Their number never changes the answer.
func RefineOn(ctx context.Context, in *Instance, sketch Front, labelCap, workers int) Front {
	return refine(in, sketch, newEffort(ctx, labelCap, workers))
}

// Published runs the paper's labelling, whose fronts are never called complete.
func Published(ctx context.Context, in *Instance) Front {
	g, known := newGraph(in), &archive{budget: in.Budget}
	prizeBound := newKnapsackBound(g).routeBound()
	seedFront(g, known, prizeBound, Tolerance, func() bool { return ctx.Err() != nil })
	return g.front(known, proof{prizeBound: prizeBound})
}

// seedFront runs the published rule. If that is stopped, a short, coarse run goes to its end
// regardless, so that the tourist still has a usable front.
func seedFront(g *graph, known *archive, prizeBound, resolution float64, stop func() bool) {
	if !runPublishedRule(g, known, resolution, stop) {
		runPublishedRule(g, known, max(Tolerance, (prizeBound-g.floor)/fewestLevels), func() bool { return false })
	}
}

func (g *graph) front(known *archive, proven proof) Front {
	front, best := Front{Complete: proven.complete}, 0.0
	for i, r := range known.routes {
		if known.prizes[i] <= g.floor {
			continue
		}
		pois := g.poisOf(r.nodes)
		profit := g.ProfitOf(pois)
		// Where profits are huge, rounding can part two prizes whose profits are equal.
		if count := len(front.Itineraries); count == 0 || profit > front.Itineraries[count-1].Profit {
			front.Itineraries = append(front.Itineraries, Itinerary{pois, known.durations[i], profit})
		}
		best = max(best, profit)
	}
	proven.prizeBound = g.roundDown(proven.prizeBound)
	front.ProfitBound = proven.profitBound(best, g.floor)
	return front
}

// archiveOf turns a front back into an archive, so that a search can go on from it.
func (g *graph) archiveOf(front Front) *archive {
	known := &archive{budget: g.Budget}
	for _, it := range front.Itineraries {
		known.tryAdd(g, g.nodesOf(it.POIs))
	}
	return known
}
