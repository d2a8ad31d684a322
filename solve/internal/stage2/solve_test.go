package stage2

import (
	"math"
	"math/rand/v2"
	"testing"
)

// tinyProblem has whole-number demands and capacities. The allocation's matrix is
// totally unimodular, so trying every whole-number amount finds its optimum.
func tinyProblem(r *rand.Rand) *Problem {
	amount := func(low, high int) Amount { return AmountOf(float64(low + r.IntN(high-low+1))) }
	demand := func() Demand {
		if r.IntN(4) == 0 {
			return Demand{}
		}
		least := amount(0, 1)
		return Demand{least, least + amount(1, 2)}
	}
	p := &Problem{}
	for range 3 {
		p.Capacity[Bandwidth] = append(p.Capacity[Bandwidth], amount(1, 4))
	}
	for range 1 + r.IntN(3) {
		p.Capacity[Cores] = append(p.Capacity[Cores], amount(1, 3))
	}
	for range 1 + r.IntN(4) {
		tourist := Tourist{Demand: [Resources]Demand{Bandwidth: demand(), Cores: demand()}}
		for range 1 + r.IntN(3) {
			candidate, slot := &Candidate{Share: 0.6 + 0.4*r.Float64()}, r.Int32N(2)
			for _, poi := range r.Perm(3)[:1+r.IntN(2)] {
				end := slot + 1 + r.Int32N(2)
				candidate.Stops = append(candidate.Stops, Stop{int32(poi), slot, end})
				slot = end - r.Int32N(2)
			}
			tourist.Candidates = append(tourist.Candidates, candidate)
		}
		p.Tourists = append(p.Tourists, tourist)
	}
	return p
}

type need struct {
	Stop
	Demand
	weight float64
	// pools lists the resources that can serve it.
	pools []int
}

// bestAllocation tries every resource and whole amount for each need; −∞ where none fits.
func bestAllocation(needs []need, free [][8]Amount) float64 {
	if len(needs) == 0 {
		return 0
	}
	n, best := needs[0], math.Inf(-1)
	if n.Max == 0 {
		return n.weight + bestAllocation(needs[1:], free)
	}
	for _, pool := range n.pools {
		for amount := n.Min; amount <= n.Max; amount += unit {
			before, fits := free[pool], true
			for slot := n.From; slot < n.To; slot++ {
				free[pool][slot] -= amount
				fits = fits && free[pool][slot] >= 0
			}
			if fits {
				best = max(best, n.weight*float64(amount)/float64(n.Max)+bestAllocation(needs[1:], free))
			}
			free[pool] = before
		}
	}
	return best
}

func allFree(capacities []Amount) [][8]Amount {
	free := make([][8]Amount, len(capacities))
	for i, capacity := range capacities {
		for slot := range free[i] {
			free[i][slot] = capacity
		}
	}
	return free
}

// enumerate is the best objective of the plans that meet every minimum, or −∞.
func enumerate(p *Problem, chosen []*Candidate) float64 {
	if len(chosen) < len(p.Tourists) {
		best := math.Inf(-1)
		for _, candidate := range p.Tourists[len(chosen)].Candidates {
			best = max(best, enumerate(p, append(chosen, candidate)))
		}
		return best
	}
	shares, bandwidth, cores := needsOf(p, chosen)
	return shares + bestAllocation(bandwidth, allFree(p.Capacity[Bandwidth])) + bestAllocation(cores, allFree(p.Capacity[Cores]))
}

func needsOf(p *Problem, chosen []*Candidate) (shares float64, bandwidth, cores []need) {
	for t, candidate := range chosen {
		shares += candidate.Share
		weight := 1 / float64(2*len(candidate.Stops))
		for _, stop := range candidate.Stops {
			bandwidth = append(bandwidth, need{stop, p.Tourists[t].Demand[Bandwidth], weight, []int{int(stop.POI)}})
			cores = append(cores, need{stop, p.Tourists[t].Demand[Cores], weight, []int{0, 1, 2}[:len(p.Capacity[Cores])]})
		}
	}
	return shares, bandwidth, cores
}

func checkCapacities(t *testing.T, seed uint64, p *Problem, plan *Plan) {
	t.Helper()
	pois, hosts := allFree(p.Capacity[Bandwidth]), allFree(p.Capacity[Cores])
	for tourist, choice := range plan.Choices {
		demand := p.Tourists[tourist]
		for i, grant := range choice.Grants {
			short := grant.Bandwidth < demand.Demand[Bandwidth].Min || grant.Cores < demand.Demand[Cores].Min
			if short != grant.Degraded || grant.Bandwidth > demand.Demand[Bandwidth].Max || grant.Cores > demand.Demand[Cores].Max {
				t.Fatalf("seed %d: %+v does not suit %+v", seed, grant, demand)
			}
			stop := choice.Candidate.Stops[i]
			for slot := stop.From; slot < stop.To; slot++ {
				pois[stop.POI][slot] -= grant.Bandwidth
				if grant.Cores > 0 {
					hosts[grant.Host][slot] -= grant.Cores
				}
				if pois[stop.POI][slot] < 0 || grant.Cores > 0 && hosts[grant.Host][slot] < 0 {
					t.Fatalf("seed %d: slot %d is over capacity", seed, slot)
				}
			}
		}
	}
}

func TestTinyCohortsEqualEnumeration(t *testing.T) {
	overloaded := 0
	for seed := range uint64(400) {
		p := tinyProblem(rand.New(rand.NewPCG(seed, 2)))
		want, got := enumerate(p, nil), Solve(t.Context(), p, Settings{})
		checkCapacities(t, seed, p, got.Plan)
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
