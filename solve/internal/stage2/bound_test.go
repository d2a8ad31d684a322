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
		p.Hosts = []Amount{AmountOf(20)}
		for i := range p.Tourists {
			p.Tourists[i].Cores = Demand{}
		}
		m := newMarket(p)
		plain := m.tune(t.Context(), rootSchedule, math.Inf(-1))
		covered := plain
		for range 3 {
			m.addCovers()
			covered = min(covered, m.tune(t.Context(), coverSchedule, math.Inf(-1)))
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

// However a crowd came to be seated, its allocation must be the one that seating it afresh gives.
func TestMovesAndRestoresKeepTheAllocationOptimal(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 7))
		p := &Problem{Bandwidth: []Amount{AmountOf(20), AmountOf(9), AmountOf(14)}, Hosts: []Amount{AmountOf(30)}}
		for range 12 {
			p.Tourists = append(p.Tourists, tinyProblem(r).Tourists[0])
		}
		for i := range p.Tourists {
			p.Tourists[i].Bandwidth = Demand{AmountOf(0.3), AmountOf(1 + 9*r.Float64())}
		}
		c := newCrowd(p)
		pick := func(t int) *Candidate { return p.Tourists[t].Candidates[r.IntN(len(p.Tourists[t].Candidates))] }
		for tourist := range p.Tourists {
			c.seat(tourist, pick(tourist))
		}
		for range 60 {
			start, tourist := c.checkpoint(), r.IntN(len(p.Tourists))
			c.unseat(tourist)
			candidate := pick(tourist)
			most := c.score() + c.mostGain(tourist, candidate)
			if c.seat(tourist, candidate); c.score() > most+1e-9 {
				t.Fatalf("seed %d: the score %v passes its bound %v", seed, c.score(), most)
			}
			if r.IntN(2) == 0 {
				c.restore(start)
			}
			c.keep()
			plan := c.plan()
			checkCapacities(t, seed, p, plan)
			if afresh := Allocate(p, plan.Choices); math.Abs(afresh.Objective-plan.Objective) > 1e-9 || math.Abs(c.score()-plan.Objective) > 1e-9 {
				t.Fatalf("seed %d: %v and a score of %v, but %v afresh", seed, plan.Objective, c.score(), afresh.Objective)
			}
		}
	}
}
