package stage2

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func solveAsCrowd(ctx context.Context, p *Problem, workers int) Solution {
	s := &solver{Settings: Settings{Workers: workers}, problem: p, relaxation: newLagrangian(p, workers)}
	s.solveCrowd(ctx)
	return s.Solution
}

// limitPlaces gives a problem parties of 1 or 2, and room for up to most people at each POI.
func limitPlaces(p *Problem, r *rand.Rand, most int) {
	for range p.Capacity[Bandwidth] {
		p.Capacity[Places] = append(p.Capacity[Places], AmountOf(float64(most-r.IntN(1+most/2))))
	}
	for t := range p.Tourists {
		party := AmountOf(float64(1 + r.IntN(2)))
		p.Tourists[t].Demand[Places], p.Tourists[t].Candidates = Demand{party, party}, append(p.Tourists[t].Candidates, Nowhere)
	}
}

func hasRoom(p *Problem, chosen []*Candidate) bool {
	free := allFree(p.Capacity[Places])
	for t, candidate := range chosen {
		for _, stop := range candidate.Stops {
			for slot := stop.From; slot < stop.To && len(free) > 0; slot++ {
				if free[stop.POI][slot] -= p.Tourists[t].Demand[Places].Min; free[stop.POI][slot] < 0 {
					return false
				}
			}
		}
	}
	return true
}

// enumerateShortfall is the best objective of the plans that turn away and degrade at most so many, or −∞.
func enumerateShortfall(p *Problem, chosen []*Candidate, turnAways, waivers int) float64 {
	best := math.Inf(-1)
	if turnAways < 0 || !hasRoom(p, chosen) {
		return best
	}
	if len(chosen) == len(p.Tourists) {
		return enumerateRelaxed(p, chosen, waivers)
	}
	for _, candidate := range p.Tourists[len(chosen)].Candidates {
		left := turnAways
		if candidate == Nowhere {
			left--
		}
		best = max(best, enumerateShortfall(p, append(chosen, candidate), left, waivers))
	}
	return best
}

func TestBothMethodsHoldToEnumerationWithPlacesAndWaivers(t *testing.T) {
	const cases = 120
	turnedAway, degraded, matched := 0, 0, 0
	for seed := range uint64(cases) {
		r := rand.New(rand.NewPCG(seed, 9))
		p := tinyProblem(r)
		if seed%2 == 0 {
			p.Capacity[Bandwidth], p.Capacity[Cores] = []Amount{unit, unit, 0}, []Amount{unit}
		}
		if seed%3 > 0 {
			limitPlaces(p, r, 2)
		}
		small, crowd := Solve(t.Context(), p, Settings{}), solveAsCrowd(t.Context(), p, 1)
		for _, got := range []Solution{small, crowd} {
			checkCapacities(t, seed, p, got.Plan)
			if best := enumerateShortfall(p, nil, got.TurnedAway, got.Degraded); !hasRoom(p, got.candidates()) || got.Bound < best-1e-7 || got.Objective > best+1e-7 {
				t.Fatalf("seed %d: the optimum is %v, but got %+v with bound %v", seed, best, got.Plan, got.Bound)
			}
		}
		if small.MayPlanMore || !math.IsInf(enumerateShortfall(p, nil, small.TurnedAway-1, 8), -1) {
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

// tightCrowd has too little of everything for its tourists' first candidates, and enough for their last.
func tightCrowd(tourists int) *Problem {
	r, size := rand.New(rand.NewPCG(5, 5)), float64(tourists)
	p := &Problem{Capacity: [Resources][]Amount{
		Bandwidth: {AmountOf(size / 8), AmountOf(size / 6), AmountOf(size / 5)}, Cores: {AmountOf(size / 5), AmountOf(size / 4)},
	}}
	for range tourists {
		tourist := tinyProblem(r).Tourists[0]
		slot := r.Int32N(8)
		tourist.Candidates = append(tourist.Candidates, &Candidate{Share: 0.3, Stops: []Stop{{r.Int32N(3), slot, slot + 1}}})
		p.Tourists = append(p.Tourists, tourist)
	}
	limitPlaces(p, r, tourists/3)
	return p
}

func TestACrowdGetsOnePlanOnAnyNumberOfWorkers(t *testing.T) {
	p := tightCrowd(1200)
	alone := Solve(t.Context(), p, Settings{Workers: 1, Gap: 0.01})
	checkCapacities(t, 0, p, alone.Plan)
	if !hasRoom(p, alone.candidates()) || alone.fallsShort() || alone.Objective < 0.99*alone.Bound || alone.Objective > alone.Bound {
		t.Errorf("got %v of %v, with %d degraded and %d turned away", alone.Objective, alone.Bound, alone.Degraded, alone.TurnedAway)
	}
	if afresh := Allocate(p, alone.Choices); math.Abs(afresh.Objective-alone.Objective) > 1e-6 {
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
	p := tightCrowd(1200)
	got := Solve(ctx, p, Settings{})
	checkCapacities(t, 0, p, got.Plan)
	if !hasRoom(p, got.candidates()) || Admit(p, got.Plan) != got.Plan || got.Bound < got.Objective {
		t.Errorf("got %v of %v, with %d turned away", got.Objective, got.Bound, got.TurnedAway)
	}
}

func TestASamplesPricesNearlyBoundTheWholeCrowd(t *testing.T) {
	p := tightCrowd(1200)
	whole, sample := newLagrangian(p, 1), newLagrangian(p.sample(400), 1)
	best := whole.priceCrowd(t.Context())
	sample.priceCrowd(t.Context())
	whole.warmStart(sample.slotPrices())
	if got, unpriced := whole.evaluate(0), p.unsharedValue(); got-best > (unpriced-best)/20 {
		t.Errorf("the sample's prices give %v, the crowd's own %v, and none %v", got, best, unpriced)
	}
}
