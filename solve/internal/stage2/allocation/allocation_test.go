package allocation

import (
	"math"
	"math/rand/v2"
	"testing"

	"tourkit/solve/internal/stage2/problem"
	"tourkit/solve/internal/stage2/problemtest"
)

// Whatever moves led to an allocation, it must equal the one that is worked out afresh.
func TestMovesAndRollbacksKeepTheAllocationOptimal(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 7))
		p := &problem.Problem{Capacity: [problem.Resources][]problem.Amount{problem.Bandwidth: {problem.AmountOf(20), problem.AmountOf(9), problem.AmountOf(14)}, problem.Cores: {problem.AmountOf(30)}}}
		for range 12 {
			p.Tourists = append(p.Tourists, problemtest.TinyProblem(r).Tourists[0])
		}
		for i := range p.Tourists {
			p.Tourists[i].Demand[problem.Bandwidth] = problem.Demand{Min: problem.AmountOf(0.3), Max: problem.AmountOf(1 + 9*r.Float64())}
		}
		a := New(p)
		pick := func(t int) *problem.Candidate { return p.Tourists[t].Candidates[r.IntN(len(p.Tourists[t].Candidates))] }
		for tourist := range p.Tourists {
			a.Assign(tourist, pick(tourist))
		}
		for range 60 {
			start, tourist := a.Checkpoint(), r.IntN(len(p.Tourists))
			a.Unassign(tourist)
			candidate := pick(tourist)
			most := a.Score() + a.GainBound(tourist, candidate)
			if a.Assign(tourist, candidate); a.Score() > most+1e-9 {
				t.Fatalf("seed %d: the score %v passes its bound %v", seed, a.Score(), most)
			}
			if r.IntN(2) == 0 {
				a.Rollback(start)
			}
			a.Commit()
			plan := a.Plan()
			problemtest.CheckCapacities(t, seed, p, plan)
			if afresh := Allocate(p, plan.Choices); math.Abs(afresh.Objective-plan.Objective) > 1e-9 || math.Abs(a.Score()-plan.Objective) > 1e-9 {
				t.Fatalf("seed %d: %v and a score of %v, but %v afresh", seed, plan.Objective, a.Score(), afresh.Objective)
			}
		}
	}
}
