package stage1

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// staircase turns the best profit for each duration, or −1, into a front.
func staircase(best []float64) []Itinerary {
	var front []Itinerary
	level := -1.0
	for duration, profit := range best {
		if profit > level+Tolerance {
			front, level = append(front, Itinerary{Duration: duration, Profit: profit}), profit
		}
	}
	return front
}

func samePoints(a, b []Itinerary) bool {
	return slices.EqualFunc(a, b, func(a, b Itinerary) bool {
		return a.Duration == b.Duration && math.Abs(a.Profit-b.Profit) <= Tolerance
	})
}

// checkFront holds any front to what it claims, given the true one.
func checkFront(t *testing.T, seed uint64, in *Instance, got Front, want []Itinerary) {
	t.Helper()
	for _, it := range got.Itineraries {
		duration := shortestDay(in, it.POIs)
		distinct := len(slices.Compact(slices.Sorted(slices.Values(it.POIs)))) == len(it.POIs)
		if duration != it.Duration || !distinct || missesAny(it.POIs, in.Must) {
			t.Fatalf("seed %d: %v is no itinerary: it takes %d", seed, it, duration)
		}
	}
	if got.Complete && !samePoints(got.Itineraries, want) {
		t.Fatalf("seed %d: the front\n%v is called complete, but the true one is\n%v", seed, got.Itineraries, want)
	}
	if len(want) > 0 && got.ProfitBound < want[len(want)-1].Profit-Tolerance {
		t.Fatalf("seed %d: the bound %v is below %v", seed, got.ProfitBound, want[len(want)-1])
	}
}

func TestFrontsEqualFullEnumeration(t *testing.T) {
	lost := 0
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 1))
		in := randomInstance(r, 1+r.IntN(8))
		if seed%3 > 0 {
			withRandomRules(r, in)
		}
		want := enumerate(in)

		exact := Exact(t.Context(), in, 300_000)
		if !exact.Complete {
			t.Fatalf("seed %d: the front is not proven", seed)
		}
		checkFront(t, seed, in, exact, want)
		checkFront(t, seed, in, Exact(t.Context(), in, 1+r.IntN(30)), want)

		published := Published(t.Context(), in)
		checkFront(t, seed, in, published, want)
		if published.Complete {
			t.Fatalf("seed %d: the published rule claims a complete front", seed)
		}
		if !samePoints(published.Itineraries, want) {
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

// subsetFront is the plain dynamic programme over subsets, which reaches larger
// instances than enumeration does.
func subsetFront(in *Instance) []Itinerary {
	n, must := len(in.Stay), 0
	for _, poi := range in.Must {
		must |= 1 << poi
	}
	leave := slices.Repeat([]int{Never}, n<<n)
	best := slices.Repeat([]float64{-1}, in.Budget+1)
	for set := 1; set < 1<<n; set++ {
		profit, end := 0.0, Never
		for last := range n {
			rest := set &^ (1 << last)
			if rest == set {
				continue
			}
			reached := Never
			if rest == 0 {
				reached = in.FromStart[last]
			}
			for before := range n {
				reached = min(reached, leave[rest*n+before]+int(in.Legs[before][last]))
			}
			leave[set*n+last] = min(Never, visit(in, last, reached))
			profit, end = profit+in.Profit[last], min(end, leave[set*n+last]+in.ToEnd[last])
		}
		if end <= in.Budget && set&must == must {
			best[end] = max(best[end], profit)
		}
	}
	return staircase(best)
}

func TestEachBoundRecoversMissingPoints(t *testing.T) {
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 3))
		in := randomInstance(r, 4+r.IntN(10))
		want, whole := subsetFront(in), Exact(t.Context(), in, 1_000_000)
		if checkFront(t, seed, in, whole, want); !whole.Complete {
			t.Fatalf("seed %d: the front is not proven", seed)
		}
		if len(want) == 0 {
			continue
		}
		checkEachBound(t, seed, r, in, whole, want)
		if quickest := Quickest(t.Context(), in, 1_000_000); !quickest.Complete || quickest.Itineraries[0].Duration != want[0].Duration {
			t.Fatalf("seed %d: the quickest is %v, want %v", seed, quickest, want[0])
		}
	}
}

func TestAStoppedSearchStillGivesAFront(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(200) {
		in := randomInstance(rand.New(rand.NewPCG(seed, 4)), 10)
		in.Must, in.Open = nil, nil
		want, got := subsetFront(in), Exact(ctx, in, 1000)
		if checkFront(t, seed, in, got, want); len(want) > 0 && len(got.Itineraries) == 0 {
			t.Fatalf("seed %d: no itinerary", seed)
		}
	}
}

func TestSetsBeyondOneWord(t *testing.T) {
	const n, worthwhile = 200, 9
	for seed := range uint64(10) {
		r := rand.New(rand.NewPCG(seed, 5))
		small := randomInstance(r, worthwhile)
		small.Must, small.Open = nil, nil
		// The small instance is scattered among POIs that fit the budget but are useless.
		large := &Instance{Budget: small.Budget, Legs: square[int32](n), Profit: make([]float64, n), Stay: make([]int, n), FromStart: make([]int, n), ToEnd: make([]int, n)}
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
		if want := subsetFront(small); len(want) > 0 {
			got := Refine(t.Context(), large, Front{ProfitBound: math.Inf(1)}, 1_000_000)
			if checkFront(t, seed, large, got, want); !got.Complete {
				t.Fatalf("seed %d: the front is not proven", seed)
			}
		}
	}
}
