package stage2

import (
	"math"
	"math/rand/v2"
	"testing"
)

// enumerateRelaxed is the best objective of the plans that waive the minimums of at most so many stops, or −∞.
func enumerateRelaxed(p *Problem, chosen []*Candidate, waivers int) float64 {
	if len(chosen) < len(p.Tourists) {
		best := math.Inf(-1)
		for _, candidate := range p.Tourists[len(chosen)].Candidates {
			best = max(best, enumerateRelaxed(p, append(chosen, candidate), waivers))
		}
		return best
	}
	shares, bandwidth, cores := needsOf(p, chosen)
	var waive func(from, left int) float64
	waive = func(from, left int) float64 {
		if left == 0 || from == len(cores) {
			return bestAllocation(bandwidth, allFree(p.Capacity[Bandwidth])) + bestAllocation(cores, allFree(p.Capacity[Cores]))
		}
		kept, mbps, least := waive(from+1, left), bandwidth[from].Min, cores[from].Min
		bandwidth[from].Min, cores[from].Min = 0, 0
		defer func() { bandwidth[from].Min, cores[from].Min = mbps, least }()
		return max(kept, waive(from+1, left-1))
	}
	return shares + waive(0, waivers)
}

func TestRelaxedBoundsHoldToEnumeration(t *testing.T) {
	relaxed, tight := 0, 0
	for seed := range uint64(400) {
		p := tinyProblem(rand.New(rand.NewPCG(seed, 8)))
		p.Capacity[Bandwidth], p.Capacity[Cores] = []Amount{unit, unit, 2 * unit}, []Amount{unit}
		got := Solve(t.Context(), p, Settings{})
		if got.Degraded == 0 {
			continue
		}
		best := enumerateRelaxed(p, nil, got.Degraded)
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

func TestOnlyRoundingLiftsABound(t *testing.T) {
	for bound, sound := range map[float64]bool{401: true, 400 - 1e-10: true, 399.999: false, 0: false, math.NaN(): false} {
		s := Solution{Plan: &Plan{Objective: 400}, Bound: bound}
		s.RoundBound()
		if err := s.CheckBound(); (err == nil) != sound {
			t.Errorf("a bound of %v gives %v", bound, err)
		}
	}
}
