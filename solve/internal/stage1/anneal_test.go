package stage1

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"tourkit/internal/hours"
)

// scatteredCity has POIs at random in a square that takes 1,000 s to cross.
func scatteredCity(r *rand.Rand, n, budget int) *Instance {
	in := &Instance{Legs: square[int32](n), Budget: budget, FromStart: make([]int, n), ToEnd: make([]int, n)}
	var xs, ys []float64
	for range n {
		xs, ys = append(xs, 1000*r.Float64()), append(ys, 1000*r.Float64())
		in.Profit, in.Stay = append(in.Profit, 1+9*r.Float64()), append(in.Stay, 5+r.IntN(20))
	}
	for i := range n {
		for j := range n {
			in.Legs[i][j] = int32(math.Hypot(xs[i]-xs[j], ys[i]-ys[j]))
		}
	}
	return in
}

func TestAnnealingAloneFindsNearlyEveryFront(t *testing.T) {
	fronts, found := 0, 0
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 11))
		in := withRandomRules(r, randomInstance(r, 3+r.IntN(5)))
		want := enumerate(in)
		if len(want) == 0 {
			continue
		}
		g := newGraph(in)
		search := newRefiner(g, &archive{budget: in.Budget}, ample.part(1))
		search.labelCap, search.proven.prizeBound = fullEffortLabels/4, math.Inf(1)
		search.annealBest()
		search.annealFront()
		got := g.front(search.known, search.proven)
		if checkFront(t, seed, in, got, want); samePoints(got.Itineraries, want) {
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
	in := scatteredCity(r, 60, 3000)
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
	const n = maxRelaxedNodes + 20
	in := scatteredCity(rand.New(rand.NewPCG(1, 13)), n, 40_000)
	g := newGraph(in)
	search := newRefiner(g, &archive{budget: in.Budget}, effort{2000, 1, 1, never})
	search.proven.prizeBound = g.totalPrize
	search.annealBest()
	route := search.known.best().routes[0]
	if distinct := len(slices.Compact(slices.Sorted(slices.Values(route)))); distinct != n || shortestDay(in, route) > in.Budget {
		t.Errorf("the route has %d of %d stops, and takes %d", distinct, n, shortestDay(in, route))
	}
}
