// Package stage1test makes random instances, and finds their true fronts by brute force, for the tests
// of stage 1. [CheckBound] is the test for a completion bound.
package stage1test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/knapsack"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// SamePoints reports whether two fronts have the same durations and profits.
func SamePoints(a, b []problem.Itinerary) bool {
	return slices.EqualFunc(a, b, func(a, b problem.Itinerary) bool {
		return a.Duration == b.Duration && math.Abs(a.Profit-b.Profit) <= problem.Tolerance
	})
}

// CheckFront holds any front to what it claims, given the true one.
func CheckFront(t *testing.T, seed uint64, in *problem.Instance, got search.Front, want []problem.Itinerary) {
	t.Helper()
	for _, it := range got.Itineraries {
		duration := ShortestDay(in, it.POIs)
		distinct := len(slices.Compact(slices.Sorted(slices.Values(it.POIs)))) == len(it.POIs)
		if duration != it.Duration || !distinct || missesAny(it.POIs, in.Must) {
			t.Fatalf("seed %d: %v is no itinerary: it takes %d", seed, it, duration)
		}
	}
	if got.Complete && !SamePoints(got.Itineraries, want) {
		t.Fatalf("seed %d: the front\n%v is called complete, but the true one is\n%v", seed, got.Itineraries, want)
	}
	if len(want) > 0 && got.ProfitBound < want[len(want)-1].Profit-problem.Tolerance {
		t.Fatalf("seed %d: the bound %v is below %v", seed, got.ProfitBound, want[len(want)-1])
	}
}

// NeverStop lets a search run to its end.
func NeverStop() bool { return false }

// Ample is the full effort, on one core.
var Ample = search.Effort{LabelCap: search.FullEffortLabels, Workers: 1, Parts: 1, Stop: NeverStop}

// WithHoles takes some or all of the points out of a front, and claims nothing for the rest.
func WithHoles(r *rand.Rand, whole search.Front) search.Front {
	lost := 1 + r.IntN(4)
	return search.Front{Itineraries: slices.DeleteFunc(slices.Clone(whole.Itineraries), func(problem.Itinerary) bool { return r.IntN(lost) == 0 }), ProfitBound: math.Inf(1)}
}

// Case is a small instance whose true front is known.
type Case struct {
	Seed   uint64
	Random *rand.Rand
	Graph  *graph.Graph
	// Known is the true front with some points taken out.
	Known *search.Archive
	want  []problem.Itinerary
}

// Check holds Known to what is claimed for it.
func (c Case) Check(t *testing.T, proven search.Proof) {
	t.Helper()
	CheckFront(t, c.Seed, c.Graph.Instance, search.FrontOf(c.Graph, c.Known, proven), c.want)
}

// CheckBound tests a completion bound, under every rule and on up to 13 POIs. The heuristics find most
// of a front, and would hide a bound that prunes too much. So complete must put back, with that bound
// alone, the points that Known lacks. It reports false to pass over a case.
func CheckBound(t *testing.T, complete func(c Case) bool) {
	t.Helper()
	searched := search.Proof{Complete: true, Best: true, PrizeBound: math.Inf(1)}
	check := func(seed uint64, r *rand.Rand, in *problem.Instance, want []problem.Itinerary) {
		if len(want) == 0 {
			return
		}
		g, known := graph.New(in), search.NewArchive(in.Budget)
		exact.Once(g, known, knapsack.New(g), exact.Unlimited, NeverStop)
		whole := search.FrontOf(g, known, searched)
		CheckFront(t, seed, in, whole, want)
		if c := (Case{seed, r, g, search.ArchiveOf(g, WithHoles(r, whole)), want}); complete(c) {
			c.Check(t, searched)
		}
	}
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 9))
		in := WithRandomRules(r, RandomInstance(r, 3+r.IntN(5)))
		check(seed, r, in, Enumerate(in))
	}
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 3))
		in := RandomInstance(r, 4+r.IntN(10))
		check(seed, r, in, SubsetFront(in))
	}
}
