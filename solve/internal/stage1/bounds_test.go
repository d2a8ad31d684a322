package stage1

import (
	"math"
	"math/rand/v2"
	"testing"

	"tourkit/solve/internal/stage1/anneal"
	"tourkit/solve/internal/stage1/search"
	"tourkit/solve/internal/stage1/stage1test"
)

// checkRefine takes points out of a whole front, and refines the rest with few labels.
func checkRefine(t *testing.T, seed uint64, r *rand.Rand, in *Instance, whole Front, want []Itinerary) {
	t.Helper()
	stage1test.CheckFront(t, seed, in, Refine(t.Context(), in, stage1test.WithHoles(r, whole), 1+r.IntN(50)), want)
}

func TestRefiningKeepsEveryRule(t *testing.T) {
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 9))
		in := stage1test.WithRandomRules(r, stage1test.RandomInstance(r, 3+r.IntN(5)))
		if want := stage1test.Enumerate(in); len(want) > 0 {
			checkRefine(t, seed, r, in, Exact(t.Context(), in, search.FullEffortLabels), want)
			if quickest := Quickest(t.Context(), in, search.FullEffortLabels); !quickest.Complete || quickest.Itineraries[0].Duration != want[0].Duration {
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
		if g := days[0]; g.N == 0 || g.TotalPrize <= g.Floor {
			continue
		}
		s := newTripSearch(days, days[0].NodesOf(trip.Pinned), stage1test.Ample)
		s.proven.PrizeBound, s.restarts = math.Inf(1), &anneal.Restarts{Leaders: []search.Solution{search.NoSolution}}
		want, everyDay := bestTrip(trip), float64(len(days))*trip.Days[0].ProfitOf(trip.Pinned)-days[0].Floor
		if d := s.bound(); d != nil {
			s.packByPenalties(d)
		}
		if want >= 0 && s.proven.PrizeBound+everyDay < want-1e-8 {
			t.Fatalf("seed %d: the bound %v is below %v", seed, s.proven.PrizeBound+everyDay, want)
		}
		if got := max(-1, s.best().Prize+everyDay); s.settled() && math.Abs(got-want) > 1e-8 {
			t.Fatalf("seed %d: %v is proven, but the best is %v", seed, got, want)
		} else if s.settled() && want >= 0 {
			proven++
		}
	}
	if proven < 150 {
		t.Errorf("only %d trips were proven", proven)
	}
}
