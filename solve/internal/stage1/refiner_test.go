package stage1

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"tourkit/internal/hours"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/lpbound"
	"tourkit/solve/internal/stage1/search"
	"tourkit/solve/internal/stage1/stage1test"
)

func TestAnnealingAloneFindsNearlyEveryFront(t *testing.T) {
	fronts, found := 0, 0
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 11))
		in := stage1test.WithRandomRules(r, stage1test.RandomInstance(r, 3+r.IntN(5)))
		want := stage1test.Enumerate(in)
		if len(want) == 0 {
			continue
		}
		g := graph.New(in)
		s := newRefiner(g, search.NewArchive(in.Budget), stage1test.Ample.Part(1))
		s.LabelCap, s.proven.PrizeBound = search.FullEffortLabels/4, math.Inf(1)
		s.annealBest()
		s.annealFront()
		got := search.FrontOf(g, s.known, s.proven)
		if stage1test.CheckFront(t, seed, in, got, want); stage1test.SamePoints(got.Itineraries, want) {
			found++
		}
		fronts++
	}
	if found < fronts*9/10 {
		t.Errorf("it found %d of %d fronts", found, fronts)
	}
}

func TestAnswersDoNotDependOnTheCores(t *testing.T) {
	const labelCap = 4000
	r := rand.New(rand.NewPCG(1, 12))
	in := stage1test.ScatteredCity(r, 60, 3000)
	in.Break = Break{Length: 200, Open: 1000, Close: 1600}
	for range in.Stay {
		open := r.IntN(1500)
		in.Open = append(in.Open, []hours.Period{{Open: open, Close: open + 1500}})
	}
	sketch := Sketch(t.Context(), in, labelCap)
	if one := RefineOn(t.Context(), in, sketch, labelCap, 1); one.Complete || !reflect.DeepEqual(one, RefineOn(t.Context(), in, sketch, labelCap, 5)) {
		t.Error("the fronts differ, or were too easy to be annealed")
	}
	trip := Trip{Days: []*Instance{in, in}}
	if one := PlanTrip(t.Context(), trip, labelCap, 1); one.Proven || !reflect.DeepEqual(one, PlanTrip(t.Context(), trip, labelCap, 5)) {
		t.Error("the trips differ, or were too easy to be annealed")
	}
}

func TestARouteGrowsAsLongAsItsBudgetAllows(t *testing.T) {
	// A tour of n random points in this square takes about 750·√n, and the stays 15·n.
	const n = lpbound.MaxNodes + 20
	in := stage1test.ScatteredCity(rand.New(rand.NewPCG(1, 13)), n, 40_000)
	g := graph.New(in)
	s := newRefiner(g, search.NewArchive(in.Budget), search.Effort{LabelCap: 2000, Workers: 1, Parts: 1, Stop: stage1test.NeverStop})
	s.proven.PrizeBound = g.TotalPrize
	s.annealBest()
	route := s.known.Best().Routes[0]
	if distinct := len(slices.Compact(slices.Sorted(slices.Values(route)))); distinct != n || stage1test.ShortestDay(in, route) > in.Budget {
		t.Errorf("the route has %d of %d stops, and takes %d", distinct, n, stage1test.ShortestDay(in, route))
	}
}
