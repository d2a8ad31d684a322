package stage2

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit/solve/internal/stage2/allocation"
	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problemtest"
)

func solveAsCrowd(ctx context.Context, p *Problem, workers int) Solution {
	s := &solver{Settings: Settings{Workers: workers}, problem: p, relaxation: lagrangian.New(p, workers)}
	s.solveCrowd(ctx)
	return s.Solution
}

func TestBothMethodsHoldToEnumerationWithPlacesAndWaivers(t *testing.T) {
	const cases = 120
	turnedAway, degraded, matched := 0, 0, 0
	for seed := range uint64(cases) {
		r := rand.New(rand.NewPCG(seed, 9))
		p := problemtest.TinyProblem(r)
		if seed%2 == 0 {
			p.Capacity[Bandwidth], p.Capacity[Cores] = []Amount{AmountOf(1), AmountOf(1), 0}, []Amount{AmountOf(1)}
		}
		if seed%3 > 0 {
			problemtest.LimitPlaces(p, r, 2)
		}
		small, crowd := Solve(t.Context(), p, Settings{}), solveAsCrowd(t.Context(), p, 1)
		for _, got := range []Solution{small, crowd} {
			problemtest.CheckCapacities(t, seed, p, got.Plan)
			if best := problemtest.EnumerateShortfall(p, nil, got.TurnedAway, got.Degraded); !problemtest.HasRoom(p, got.Candidates()) || got.Bound < best-1e-7 || got.Objective > best+1e-7 {
				t.Fatalf("seed %d: the optimum is %v, but got %+v with bound %v", seed, best, got.Plan, got.Bound)
			}
		}
		if small.MayPlanMore || !math.IsInf(problemtest.EnumerateShortfall(p, nil, small.TurnedAway-1, 8), -1) {
			t.Fatalf("seed %d: it is not proven, or not true, that %d must be turned away", seed, small.TurnedAway)
		}
		if turnedAway, degraded = turnedAway+min(1, small.TurnedAway), degraded+min(1, small.Degraded); !small.Beats(crowd.Plan) {
			matched++
		}
	}
	if turnedAway < 10 || degraded < 10 || matched < cases*3/4 {
		t.Errorf("%d plans turn someone away, %d degrade a stop, and the crowd's method matches %d", turnedAway, degraded, matched)
	}
}

func TestACrowdGetsOnePlanOnAnyNumberOfWorkers(t *testing.T) {
	p := problemtest.TightCrowd(1200)
	alone := Solve(t.Context(), p, Settings{Workers: 1, Gap: 0.01})
	problemtest.CheckCapacities(t, 0, p, alone.Plan)
	if !problemtest.HasRoom(p, alone.Candidates()) || alone.FallsShort() || alone.Objective < 0.99*alone.Bound || alone.Objective > alone.Bound {
		t.Errorf("got %v of %v, with %d degraded and %d turned away", alone.Objective, alone.Bound, alone.Degraded, alone.TurnedAway)
	}
	if afresh := allocation.Allocate(p, alone.Choices); math.Abs(afresh.Objective-alone.Objective) > 1e-6 {
		t.Errorf("the amounts earn %v, and the best earn %v", alone.Objective, afresh.Objective)
	}
	shared := Solve(t.Context(), p, Settings{Workers: 3, Gap: 0.01})
	if shared.Bound != alone.Bound || !cmp.Equal(shared.Plan, alone.Plan) {
		t.Errorf("three workers get %v of %v, and one gets %v of %v", shared.Objective, shared.Bound, alone.Objective, alone.Bound)
	}
}

func TestACrowdWithNoTimeStillGetsAPlanThatFits(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := problemtest.TightCrowd(1200)
	got := Solve(ctx, p, Settings{})
	problemtest.CheckCapacities(t, 0, p, got.Plan)
	if !problemtest.HasRoom(p, got.Candidates()) || allocation.Admit(p, got.Plan) != got.Plan || got.Bound < got.Objective {
		t.Errorf("got %v of %v, with %d turned away", got.Objective, got.Bound, got.TurnedAway)
	}
}
