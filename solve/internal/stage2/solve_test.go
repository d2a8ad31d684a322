package stage2

import (
	"math"
	"math/rand/v2"
	"testing"

	"tourkit/solve/internal/stage2/problemtest"
)

func TestRelaxedBoundsHoldToEnumeration(t *testing.T) {
	relaxed, tight := 0, 0
	for seed := range uint64(400) {
		p := problemtest.TinyProblem(rand.New(rand.NewPCG(seed, 8)))
		p.Capacity[Bandwidth], p.Capacity[Cores] = []Amount{AmountOf(1), AmountOf(1), AmountOf(2)}, []Amount{AmountOf(1)}
		got := Solve(t.Context(), p, Settings{})
		if got.Degraded == 0 {
			continue
		}
		best := problemtest.EnumerateRelaxed(p, nil, got.Degraded)
		if got.Bound < best-1e-7 || got.Objective > best+1e-7 {
			t.Fatalf("seed %d: the optimum with %d degraded stops is %v, but got %v with bound %v", seed, got.Degraded, best, got.Objective, got.Bound)
		}
		if relaxed++; got.Bound < best*1.02 {
			tight++
		}
	}
	if relaxed < 50 || 2*tight < relaxed {
		t.Errorf("%d plans are relaxed, and %d of their bounds are within 2%%", relaxed, tight)
	}
}

// The covers are found for a plan that fits the pooled hosts, and do not hold for one that then degrades a stop.
func TestABoundHoldsWhereOnlyThePoolHasRoom(t *testing.T) {
	relaxed := 0
	for seed := range uint64(100) {
		p := problemtest.TinyProblem(rand.New(rand.NewPCG(seed, 5)))
		p.Capacity[Cores] = []Amount{AmountOf(2), AmountOf(2), AmountOf(2)}
		p.Tourists[0].Demand[Cores] = Demand{Min: AmountOf(3), Max: AmountOf(3)}
		got := Solve(t.Context(), p, Settings{})
		if best := problemtest.EnumerateRelaxed(p, nil, got.Degraded); got.Bound < best-1e-7 {
			t.Fatalf("seed %d: the optimum with %d degraded stops is %v, but the bound is %v", seed, got.Degraded, best, got.Bound)
		}
		relaxed += min(1, got.Degraded)
	}
	if relaxed != 100 {
		t.Errorf("%d plans are relaxed, though no host has room for the first tourist", relaxed)
	}
}

func TestOnlyRoundingLiftsABound(t *testing.T) {
	for bound, sound := range map[float64]bool{401: true, 400 - 1e-10: true, 399.999: false, 0: false, math.NaN(): false} {
		s := Solution{Plan: &Plan{Objective: 400}, Bound: bound}
		s.RoundBound()
		if err := s.CheckBound(); (err == nil) != sound {
			t.Errorf("a bound of %v gives %v", bound, err)
		}
	}
}

func TestTinyCohortsEqualEnumeration(t *testing.T) {
	overloaded := 0
	for seed := range uint64(400) {
		p := problemtest.TinyProblem(rand.New(rand.NewPCG(seed, 2)))
		want, got := problemtest.Enumerate(p, nil), Solve(t.Context(), p, Settings{})
		problemtest.CheckCapacities(t, seed, p, got.Plan)
		if math.IsInf(want, -1) {
			overloaded++
			continue
		}
		if got.Degraded > 0 || math.Abs(got.Objective-want) > 1e-7 || math.Abs(got.Bound-want) > 1e-7 {
			t.Fatalf("seed %d: got %v with bound %v and %d degraded stops, want %v", seed, got.Objective, got.Bound, got.Degraded, want)
		}
	}
	if overloaded == 0 || overloaded > 200 {
		t.Errorf("%d cohorts are overloaded; the test needs some of each kind", overloaded)
	}
}
