package stage1

import (
	"context"

	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/heuristic"
	"tourkit/solve/internal/stage1/knapsack"
	"tourkit/solve/internal/stage1/search"
)

// Exact finds the front, and proves it complete if that takes at most labelCap
// labels: fewer past [graph.Large] nodes, and only the sketch's past [lpbound.MaxNodes].
// A cap below [search.FullEffortLabels] cuts the other work down too.
// Like every search here, it returns what it has once ctx ends.
func Exact(ctx context.Context, in *Instance, labelCap int) Front {
	return Refine(ctx, in, Sketch(ctx, in, labelCap), labelCap)
}

const (
	// sketchLabels is what the knapsack bound may spend, before a relaxation is worth its cost.
	sketchLabels = 5000
	// The published rule costs n² for each level of prize that it tells apart.
	sketchWork, mostLevels = 30_000_000, 400
	// provableLevels do for a front that the linear relaxation is likely to prove. Other bounds need a better route to aim at.
	provableLevels = 32
)

// Sketch is the quick first half of [Exact], which is enough for most tourists.
func Sketch(ctx context.Context, in *Instance, labelCap int) Front {
	return sketch(in, nil, effortFor(ctx, in, labelCap, 1))
}

// effortFor also heeds the instance's poll.
func effortFor(ctx context.Context, in *Instance, labelCap, workers int) search.Effort {
	e := search.NewEffort(ctx, labelCap, workers)
	e.Stop = func() bool {
		in.Poll.Check()
		return ctx.Err() != nil
	}
	return e
}

// sketch also starts from an itinerary that is known, if any.
func sketch(in *Instance, pois []int, e search.Effort) Front {
	if in.Timed != nil {
		return retimed(in, func(guess *Instance) Front { return sketch(guess, nil, e) }, e.Stop)
	}
	g, known := graph.New(in), search.NewArchive(in.Budget)
	if g.N == 0 || g.TotalPrize <= g.Floor {
		return Front{Complete: true}
	}
	bound := knapsack.New(g)
	prizeBound := bound.RouteBound()
	if prizeBound+g.Roundoff() <= g.Floor { // the must-visits cannot all fit
		return Front{Complete: true}
	}
	if g.N > graph.Large+len(g.Must) {
		known = search.ArchiveOf(g, sketch(g.Promising(), nil, search.Effort{LabelCap: 1, Workers: 1, Parts: e.Parts, Stop: e.Stop}))
	}
	if len(known.Routes) == 0 {
		levels := min(max(sketchWork/(g.N*g.N*e.Parts), heuristic.FewestLevels), mostLevels)
		if g.N <= cheapRelaxedNodes && !g.Waits() && !g.Limited() {
			levels = min(levels, provableLevels)
		}
		heuristic.SeedFront(g, known, prizeBound, max(Tolerance, (prizeBound-g.Floor)/float64(levels)), e.Stop)
	}
	known.TryAdd(g, g.NodesOf(pois))
	heuristic.Improve(g, known, e)
	complete := exact.Once(g, known, bound, min(e.LabelCap, sketchLabels), e.Stop)
	return search.FrontOf(g, known, search.Proof{Complete: complete, Best: complete, PrizeBound: prizeBound})
}

// Refine is the second half of [Exact].
func Refine(ctx context.Context, in *Instance, sketch Front, labelCap int) Front {
	return RefineOn(ctx, in, sketch, labelCap, 1)
}

// RefineOn is [Refine] on several cores, or with 0 on all. Their number never changes the answer.
func RefineOn(ctx context.Context, in *Instance, sketch Front, labelCap, workers int) Front {
	return refine(in, sketch, effortFor(ctx, in, labelCap, workers))
}

// Published runs the paper's labelling, whose fronts are never called complete.
func Published(ctx context.Context, in *Instance) Front {
	if in.Timed != nil {
		return publishedTimed(ctx, in)
	}
	g, known := graph.New(in), search.NewArchive(in.Budget)
	prizeBound := knapsack.New(g).RouteBound()
	heuristic.SeedFront(g, known, prizeBound, Tolerance, func() bool { return ctx.Err() != nil })
	return search.FrontOf(g, known, search.Proof{PrizeBound: prizeBound})
}
