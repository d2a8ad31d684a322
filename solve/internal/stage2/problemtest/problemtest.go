// Package problemtest makes problems for stage 2's tests, and solves the tiny ones by enumeration.
package problemtest

import (
	"math"
	"math/rand/v2"
	"testing"

	"tourkit/solve/internal/stage2/problem"
)

// TinyProblem has whole-number demands and capacities. The allocation's matrix is
// totally unimodular, so trying every whole-number amount finds its optimum.
func TinyProblem(r *rand.Rand) *problem.Problem {
	amount := func(low, high int) problem.Amount { return problem.AmountOf(float64(low + r.IntN(high-low+1))) }
	demand := func() problem.Demand {
		if r.IntN(4) == 0 {
			return problem.Demand{}
		}
		least := amount(0, 1)
		return problem.Demand{Min: least, Max: least + amount(1, 2)}
	}
	p := &problem.Problem{}
	for range 3 {
		p.Capacity[problem.Bandwidth] = append(p.Capacity[problem.Bandwidth], amount(1, 4))
	}
	for range 1 + r.IntN(3) {
		p.Capacity[problem.Cores] = append(p.Capacity[problem.Cores], amount(1, 3))
	}
	for range 1 + r.IntN(4) {
		tourist := problem.Tourist{Demand: [problem.Resources]problem.Demand{problem.Bandwidth: demand(), problem.Cores: demand()}}
		for range 1 + r.IntN(3) {
			candidate, slot := &problem.Candidate{Share: 0.6 + 0.4*r.Float64()}, r.Int32N(2)
			for _, poi := range r.Perm(3)[:1+r.IntN(2)] {
				end := slot + 1 + r.Int32N(2)
				candidate.Stops = append(candidate.Stops, problem.Stop{POI: int32(poi), From: slot, To: end})
				slot = end - r.Int32N(2)
			}
			tourist.Candidates = append(tourist.Candidates, candidate)
		}
		p.Tourists = append(p.Tourists, tourist)
	}
	return p
}

type need struct {
	problem.Stop
	problem.Demand
	weight float64
	// pools lists the resources that can serve it.
	pools []int
}

// bestAllocation tries every resource and whole amount for each need; −∞ where none fits.
func bestAllocation(needs []need, free [][8]problem.Amount) float64 {
	if len(needs) == 0 {
		return 0
	}
	n, best := needs[0], math.Inf(-1)
	if n.Max == 0 {
		return n.weight + bestAllocation(needs[1:], free)
	}
	for _, pool := range n.pools {
		for amount := n.Min; amount <= n.Max; amount += problem.AmountOf(1) {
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

func allFree(capacities []problem.Amount) [][8]problem.Amount {
	free := make([][8]problem.Amount, len(capacities))
	for i, capacity := range capacities {
		for slot := range free[i] {
			free[i][slot] = capacity
		}
	}
	return free
}

// Enumerate is the best objective of the plans that meet every minimum, or −∞.
func Enumerate(p *problem.Problem, chosen []*problem.Candidate) float64 {
	if len(chosen) < len(p.Tourists) {
		best := math.Inf(-1)
		for _, candidate := range p.Tourists[len(chosen)].Candidates {
			best = max(best, Enumerate(p, append(chosen, candidate)))
		}
		return best
	}
	shares, bandwidth, cores := needsOf(p, chosen)
	return shares + bestAllocation(bandwidth, allFree(p.Capacity[problem.Bandwidth])) + bestAllocation(cores, allFree(p.Capacity[problem.Cores]))
}

func needsOf(p *problem.Problem, chosen []*problem.Candidate) (shares float64, bandwidth, cores []need) {
	for t, candidate := range chosen {
		shares += candidate.Share
		weight := 1 / float64(2*len(candidate.Stops))
		for _, stop := range candidate.Stops {
			bandwidth = append(bandwidth, need{stop, p.Tourists[t].Demand[problem.Bandwidth], weight, []int{int(stop.POI)}})
			cores = append(cores, need{stop, p.Tourists[t].Demand[problem.Cores], weight, []int{0, 1, 2}[:len(p.Capacity[problem.Cores])]})
		}
	}
	return shares, bandwidth, cores
}

// CheckCapacities fails the test if a grant is outside its demand, or a slot is over capacity.
func CheckCapacities(t *testing.T, seed uint64, p *problem.Problem, plan *problem.Plan) {
	t.Helper()
	pois, hosts := allFree(p.Capacity[problem.Bandwidth]), allFree(p.Capacity[problem.Cores])
	for tourist, choice := range plan.Choices {
		demand := p.Tourists[tourist]
		for i, grant := range choice.Grants {
			short := grant.Bandwidth < demand.Demand[problem.Bandwidth].Min || grant.Cores < demand.Demand[problem.Cores].Min
			if short != grant.Degraded || grant.Bandwidth > demand.Demand[problem.Bandwidth].Max || grant.Cores > demand.Demand[problem.Cores].Max {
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

// LimitPlaces gives a problem parties of 1 or 2, and room for up to most people at each POI.
func LimitPlaces(p *problem.Problem, r *rand.Rand, most int) {
	for range p.Capacity[problem.Bandwidth] {
		p.Capacity[problem.Places] = append(p.Capacity[problem.Places], problem.AmountOf(float64(most-r.IntN(1+most/2))))
	}
	for t := range p.Tourists {
		party := problem.AmountOf(float64(1 + r.IntN(2)))
		p.Tourists[t].Demand[problem.Places], p.Tourists[t].Candidates = problem.Demand{Min: party, Max: party}, append(p.Tourists[t].Candidates, problem.Nowhere)
	}
}

// HasRoom reports whether the chosen itineraries keep within the visitor limits.
func HasRoom(p *problem.Problem, chosen []*problem.Candidate) bool {
	free := allFree(p.Capacity[problem.Places])
	for t, candidate := range chosen {
		for _, stop := range candidate.Stops {
			for slot := stop.From; slot < stop.To && len(free) > 0; slot++ {
				if free[stop.POI][slot] -= p.Tourists[t].Demand[problem.Places].Min; free[stop.POI][slot] < 0 {
					return false
				}
			}
		}
	}
	return true
}

// EnumerateShortfall is the best objective of the plans that turn away and degrade at most so many, or −∞.
func EnumerateShortfall(p *problem.Problem, chosen []*problem.Candidate, turnAways, waivers int) float64 {
	best := math.Inf(-1)
	if turnAways < 0 || !HasRoom(p, chosen) {
		return best
	}
	if len(chosen) == len(p.Tourists) {
		return EnumerateRelaxed(p, chosen, waivers)
	}
	for _, candidate := range p.Tourists[len(chosen)].Candidates {
		left := turnAways
		if candidate == problem.Nowhere {
			left--
		}
		best = max(best, EnumerateShortfall(p, append(chosen, candidate), left, waivers))
	}
	return best
}

// TightCrowd has too little of everything for its tourists' first candidates, and enough for their last.
func TightCrowd(tourists int) *problem.Problem {
	r, size := rand.New(rand.NewPCG(5, 5)), float64(tourists)
	p := &problem.Problem{Capacity: [problem.Resources][]problem.Amount{
		problem.Bandwidth: {problem.AmountOf(size / 8), problem.AmountOf(size / 6), problem.AmountOf(size / 5)}, problem.Cores: {problem.AmountOf(size / 5), problem.AmountOf(size / 4)},
	}}
	for range tourists {
		tourist := TinyProblem(r).Tourists[0]
		slot := r.Int32N(8)
		tourist.Candidates = append(tourist.Candidates, &problem.Candidate{Share: 0.3, Stops: []problem.Stop{{POI: r.Int32N(3), From: slot, To: slot + 1}}})
		p.Tourists = append(p.Tourists, tourist)
	}
	LimitPlaces(p, r, tourists/3)
	return p
}

// EnumerateRelaxed is the best objective of the plans that waive the minimums of at most so many stops, or −∞.
func EnumerateRelaxed(p *problem.Problem, chosen []*problem.Candidate, waivers int) float64 {
	if len(chosen) < len(p.Tourists) {
		best := math.Inf(-1)
		for _, candidate := range p.Tourists[len(chosen)].Candidates {
			best = max(best, EnumerateRelaxed(p, append(chosen, candidate), waivers))
		}
		return best
	}
	shares, bandwidth, cores := needsOf(p, chosen)
	var waive func(from, left int) float64
	waive = func(from, left int) float64 {
		if left == 0 || from == len(cores) {
			return bestAllocation(bandwidth, allFree(p.Capacity[problem.Bandwidth])) + bestAllocation(cores, allFree(p.Capacity[problem.Cores]))
		}
		kept, mbps, least := waive(from+1, left), bandwidth[from].Min, cores[from].Min
		bandwidth[from].Min, cores[from].Min = 0, 0
		defer func() { bandwidth[from].Min, cores[from].Min = mbps, least }()
		return max(kept, waive(from+1, left-1))
	}
	return shares + waive(0, waivers)
}
