package stage1

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
	"tourkit/solve/internal/stage1/stage1test"
)

func TestFrontsEqualFullEnumeration(t *testing.T) {
	lost := 0
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 1))
		in := stage1test.RandomInstance(r, 1+r.IntN(8))
		if seed%3 > 0 {
			stage1test.WithRandomRules(r, in)
		}
		want := stage1test.Enumerate(in)

		exact := Exact(t.Context(), in, 300_000)
		if !exact.Complete {
			t.Fatalf("seed %d: the front is not proven", seed)
		}
		stage1test.CheckFront(t, seed, in, exact, want)
		stage1test.CheckFront(t, seed, in, Exact(t.Context(), in, 1+r.IntN(30)), want)

		published := Published(t.Context(), in)
		stage1test.CheckFront(t, seed, in, published, want)
		if published.Complete {
			t.Fatalf("seed %d: the published rule claims a complete front", seed)
		}
		if !stage1test.SamePoints(published.Itineraries, want) {
			lost++
		}
		if Fits(in) != (len(want) > 0) {
			t.Fatalf("seed %d: Fits is %v, with %d itineraries", seed, Fits(in), len(want))
		}
	}
	if lost == 0 {
		t.Error("the published rule lost nothing, so these instances are too easy to test the exact search")
	}
}

func TestATieGoesToTheLowestRankWhateverTheSearchBeganWith(t *testing.T) {
	ties := 0
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 11))
		in := stage1test.WithRandomRules(r, stage1test.RandomInstance(r, 3+r.IntN(5)))
		g, whole := graph.New(in), Exact(t.Context(), in, 300_000)
		rivals := Front{Itineraries: slices.Clone(whole.Itineraries), ProfitBound: math.Inf(1)}
		stage1test.EachItinerary(in, func(pois []int, duration int) {
			for i, it := range whole.Itineraries {
				misses := slices.ContainsFunc(in.Must, func(poi int) bool { return !slices.Contains(pois, poi) })
				if misses || duration != it.Duration || math.Abs(in.ProfitOf(pois)-it.Profit) > Tolerance {
					continue
				}
				if rank, kept := g.RankOf(g.NodesOf(pois)), g.RankOf(g.NodesOf(it.POIs)); rank < kept {
					t.Fatalf("seed %d: the front has %v, though %v ranks lower", seed, it.POIs, pois)
				} else if rank > kept {
					rivals.Itineraries[i].POIs, ties = slices.Clone(pois), ties+1
				}
			}
		})
		again := Refine(t.Context(), in, rivals, search.FullEffortLabels)
		if diff := cmp.Diff(Oriented(in, whole, false), Oriented(in, again, false)); diff != "" {
			t.Fatalf("seed %d: %s", seed, diff)
		}
	}
	if ties < 100 {
		t.Errorf("only %d itineraries tied", ties)
	}
}

func TestRefiningRecoversMissingPoints(t *testing.T) {
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 3))
		in := stage1test.RandomInstance(r, 4+r.IntN(10))
		want, whole := stage1test.SubsetFront(in), Exact(t.Context(), in, 1_000_000)
		if stage1test.CheckFront(t, seed, in, whole, want); !whole.Complete {
			t.Fatalf("seed %d: the front is not proven", seed)
		}
		if len(want) == 0 {
			continue
		}
		checkRefine(t, seed, r, in, whole, want)
		if quickest := Quickest(t.Context(), in, 1_000_000); !quickest.Complete || quickest.Itineraries[0].Duration != want[0].Duration {
			t.Fatalf("seed %d: the quickest is %v, want %v", seed, quickest, want[0])
		}
	}
}

func TestAStoppedSearchStillGivesAFront(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(200) {
		in := stage1test.RandomInstance(rand.New(rand.NewPCG(seed, 4)), 10)
		in.Must, in.Open = nil, nil
		want, got := stage1test.SubsetFront(in), Exact(ctx, in, 1000)
		if stage1test.CheckFront(t, seed, in, got, want); len(want) > 0 && len(got.Itineraries) == 0 {
			t.Fatalf("seed %d: no itinerary", seed)
		}
	}
}

func TestSetsBeyondOneWord(t *testing.T) {
	const n, worthwhile = 200, 9
	for seed := range uint64(10) {
		r := rand.New(rand.NewPCG(seed, 5))
		small := stage1test.RandomInstance(r, worthwhile)
		small.Must, small.Open = nil, nil
		// The small instance is scattered among POIs that fit the budget but are useless.
		large := &Instance{Budget: small.Budget, Legs: graph.Square[int32](n), Profit: make([]float64, n), Stay: make([]int, n), FromStart: make([]int, n), ToEnd: make([]int, n)}
		places := r.Perm(n)[:worthwhile]
		for i := range n {
			large.Stay[i], large.Legs[i] = small.Budget, slices.Repeat([]int32{Never}, n)
		}
		for i, at := range places {
			large.Profit[at], large.Stay[at], large.FromStart[at], large.ToEnd[at] = small.Profit[i], small.Stay[i], small.FromStart[i], small.ToEnd[i]
			for j, to := range places {
				large.Legs[at][to] = small.Legs[i][j]
			}
		}
		if want := stage1test.SubsetFront(small); len(want) > 0 {
			got := Refine(t.Context(), large, Front{ProfitBound: math.Inf(1)}, 1_000_000)
			if stage1test.CheckFront(t, seed, large, got, want); !got.Complete {
				t.Fatalf("seed %d: the front is not proven", seed)
			}
		}
	}
}
