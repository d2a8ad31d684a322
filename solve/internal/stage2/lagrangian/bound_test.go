package lagrangian

import (
	"math"
	"math/rand/v2"
	"testing"

	"tourkit/solve/internal/stage2/problem"
	"tourkit/solve/internal/stage2/problemtest"
)

// Branching hides a bound that is too low wherever the plan found is optimal, so
// the prices and covers are held to enumeration by themselves.
func TestPricesAndCoversNeverCutOffTheOptimum(t *testing.T) {
	tightened := 0
	for seed := range uint64(400) {
		p := problemtest.TinyProblem(rand.New(rand.NewPCG(seed, 6)))
		p.Capacity[problem.Cores] = []problem.Amount{problem.AmountOf(20)}
		for i := range p.Tourists {
			p.Tourists[i].Demand[problem.Cores] = problem.Demand{}
		}
		lr := New(p, 1)
		plain := lr.Minimise(t.Context(), RootSchedule, math.Inf(-1))
		covered := plain
		for range 3 {
			lr.AddCovers()
			covered = min(covered, lr.Minimise(t.Context(), CoverSchedule, math.Inf(-1)))
		}
		if best := problemtest.Enumerate(p, nil); covered < best-1e-9 {
			t.Fatalf("seed %d: the bound %v is below the optimum %v", seed, covered, best)
		} else if !math.IsInf(best, -1) && covered < plain-0.005 {
			tightened++
		}
		lr.DropCovers()
		if got, want := lr.RelaxedBound(t.Context(), 1, 0), New(p, 1).RelaxedBound(t.Context(), 1, 0); math.Abs(got-want) > 1e-9 {
			t.Fatalf("seed %d: with its covers dropped, the relaxed bound is %v and not %v", seed, got, want)
		}
	}
	if tightened == 0 {
		t.Error("covers tightened no bound")
	}
}

func TestASamplesPricesNearlyBoundTheWholeCrowd(t *testing.T) {
	p := problemtest.TightCrowd(1200)
	whole, sample := New(p, 1), New(sampleOf(p, 400), 1)
	best := whole.PriceCrowd(t.Context())
	sample.PriceCrowd(t.Context())
	whole.WarmStart(sample.SlotPrices())
	if got, unpriced := whole.Evaluate(0), p.UnsharedValue(); got-best > (unpriced-best)/20 {
		t.Errorf("the sample's prices give %v, the crowd's own %v, and none %v", got, best, unpriced)
	}
}
