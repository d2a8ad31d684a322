package stage1

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func never() bool { return false }

var ample = effort{labelCap: fullEffortLabels, workers: 1, parts: 1, stop: never}

// The heuristics find most of a front, and would hide a bound that prunes too much. So the search
// must also find, with each bound by itself, points that are taken out of the true front.
func checkEachBound(t *testing.T, seed uint64, r *rand.Rand, in *Instance, whole Front, want []Itinerary) {
	t.Helper()
	g, lost := newGraph(in), 1+r.IntN(4)
	holed := Front{Itineraries: slices.DeleteFunc(slices.Clone(whole.Itineraries), func(Itinerary) bool { return r.IntN(lost) == 0 }), ProfitBound: math.Inf(1)}
	searched := proof{true, true, math.Inf(1)}

	known := g.archiveOf(holed)
	newSearch(g, known, never).run(newKnapsackBound(g), unlimited, unlimited)
	checkFront(t, seed, in, g.front(known, searched), want)

	known = g.archiveOf(holed)
	p := &prover{search: newSearch(g, known, never), known: known, relaxation: newRelaxation(g, known, 1)}
	for to := in.Budget; to >= 0; {
		w := p.relaxation.windowUpTo(to, known, never)
		p.searchWindow(w, r.IntN(12), unlimited, unlimited)
		to = w.from - 1
	}
	checkFront(t, seed, in, g.front(known, searched), want)

	if relaxation := newTimedRelaxation(newPool([]*graph{g}, g.pins())); relaxation != nil && g.n <= 10 {
		known = g.archiveOf(holed)
		timed := &timedProver{search: newSearch(g, known, never), known: known, relaxation: relaxation, effort: ample}
		proven := timed.proveBest()
		checkFront(t, seed, in, g.front(known, proven), want)
		if !timed.proveFront() {
			t.Fatalf("seed %d: ng-routes do not prove the front", seed)
		}
		checkFront(t, seed, in, g.front(known, searched), want)
	}
	checkFront(t, seed, in, Refine(t.Context(), in, holed, 1+r.IntN(50)), want)
}

func TestEachBoundKeepsEveryRule(t *testing.T) {
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 9))
		in := withRandomRules(r, randomInstance(r, 3+r.IntN(5)))
		if want := enumerate(in); len(want) > 0 {
			checkEachBound(t, seed, r, in, Exact(t.Context(), in, fullEffortLabels), want)
			if quickest := Quickest(t.Context(), in, fullEffortLabels); !quickest.Complete || quickest.Itineraries[0].Duration != want[0].Duration {
				t.Fatalf("seed %d: the quickest is %v, want %v", seed, quickest, want[0])
			}
		}
	}
}

// Given no trip to start from, the penalties and the packing must find the best by themselves.
func TestPenaltiesProveTheBestTrip(t *testing.T) {
	proven := 0
	for seed := range uint64(800) {
		r := rand.New(rand.NewPCG(seed, 10))
		trip := randomTrip(r, 3+r.IntN(5))
		days := trip.graphs()
		if g := days[0]; g.n == 0 || g.totalPrize <= g.floor {
			continue
		}
		search := newTripSearch(days, days[0].nodesOf(trip.Pinned), ample)
		search.proven.prizeBound, search.restarts = math.Inf(1), &restarts{leaders: []solution{noSolution}}
		want, everyDay := bestTrip(trip), float64(len(days))*trip.Days[0].ProfitOf(trip.Pinned)-days[0].floor
		if d := search.bound(); d != nil {
			search.packByPenalties(d)
		}
		if want >= 0 && search.proven.prizeBound+everyDay < want-1e-8 {
			t.Fatalf("seed %d: the bound %v is below %v", seed, search.proven.prizeBound+everyDay, want)
		}
		if got := max(-1, search.best().prize+everyDay); search.settled() && math.Abs(got-want) > 1e-8 {
			t.Fatalf("seed %d: %v is proven, but the best is %v", seed, got, want)
		} else if search.settled() && want >= 0 {
			proven++
		}
	}
	if proven < 150 {
		t.Errorf("only %d trips were proven", proven)
	}
}
