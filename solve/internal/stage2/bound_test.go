package stage2

import (
	"math"
	"math/rand/v2"
	"testing"
)

// Branching hides a bound that is too low wherever the plan found is optimal, so
// the prices and covers are held to enumeration by themselves.
func TestPricesAndCoversNeverCutOffTheOptimum(t *testing.T) {
	tightened := 0
	for seed := range uint64(400) {
		p := tinyProblem(rand.New(rand.NewPCG(seed, 6)))
		p.Capacity[Cores] = []Amount{AmountOf(20)}
		for i := range p.Tourists {
			p.Tourists[i].Demand[Cores] = Demand{}
		}
		lr := newLagrangian(p, 1)
		plain := lr.minimise(t.Context(), rootSchedule, math.Inf(-1))
		covered := plain
		for range 3 {
			lr.addCovers()
			covered = min(covered, lr.minimise(t.Context(), coverSchedule, math.Inf(-1)))
		}
		if best := enumerate(p, nil); covered < best-1e-9 {
			t.Fatalf("seed %d: the bound %v is below the optimum %v", seed, covered, best)
		} else if !math.IsInf(best, -1) && covered < plain-0.005 {
			tightened++
		}
	}
	if tightened == 0 {
		t.Error("covers tightened no bound")
	}
}

// Whatever moves led to an allocation, it must equal the one that is worked out afresh.
func TestMovesAndRollbacksKeepTheAllocationOptimal(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 7))
		p := &Problem{Capacity: [Resources][]Amount{Bandwidth: {AmountOf(20), AmountOf(9), AmountOf(14)}, Cores: {AmountOf(30)}}}
		for range 12 {
			p.Tourists = append(p.Tourists, tinyProblem(r).Tourists[0])
		}
		for i := range p.Tourists {
			p.Tourists[i].Demand[Bandwidth] = Demand{AmountOf(0.3), AmountOf(1 + 9*r.Float64())}
		}
		a := newAllocation(p)
		pick := func(t int) *Candidate { return p.Tourists[t].Candidates[r.IntN(len(p.Tourists[t].Candidates))] }
		for tourist := range p.Tourists {
			a.assign(tourist, pick(tourist))
		}
		for range 60 {
			start, tourist := a.checkpoint(), r.IntN(len(p.Tourists))
			a.unassign(tourist)
			candidate := pick(tourist)
			most := a.score() + a.gainBound(tourist, candidate)
			if a.assign(tourist, candidate); a.score() > most+1e-9 {
				t.Fatalf("seed %d: the score %v passes its bound %v", seed, a.score(), most)
			}
			if r.IntN(2) == 0 {
				a.rollback(start)
			}
			a.commit()
			plan := a.plan()
			checkCapacities(t, seed, p, plan)
			if afresh := Allocate(p, plan.Choices); math.Abs(afresh.Objective-plan.Objective) > 1e-9 || math.Abs(a.score()-plan.Objective) > 1e-9 {
				t.Fatalf("seed %d: %v and a score of %v, but %v afresh", seed, plan.Objective, a.score(), afresh.Objective)
			}
		}
	}
}
