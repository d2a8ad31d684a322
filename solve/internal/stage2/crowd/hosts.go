package crowd

import (
	"cmp"
	"slices"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage2/problem"
)

// hostLoad is what a host's present stops hold of it.
type hostLoad struct {
	capacity, minimums problem.Amount
	amounts            float64
}

func (h *hostLoad) free() float64 { return problem.Units(h.capacity) - h.amounts }

// assignHosts goes through the stops in order of time, and puts each on the host that has most cores
// free, among those with room for its minimum. It waives a minimum for which none has room.
func assignHosts(capacity []problem.Amount, stops []*crowdStop, poll parallel.Poll) {
	stops = slices.DeleteFunc(slices.Clone(stops), func(s *crowdStop) bool { return s.tourist.Demand[problem.Cores].Max == 0 || len(capacity) == 0 })
	slices.SortStableFunc(stops, func(a, b *crowdStop) int {
		poll.Check()
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(b.held.amounts[problem.Cores], a.held.amounts[problem.Cores]))
	})
	ending := slices.SortedStableFunc(slices.Values(stops), func(a, b *crowdStop) int {
		poll.Check()
		return cmp.Compare(a.To, b.To)
	})
	hosts := make([]hostLoad, len(capacity))
	for h := range hosts {
		hosts[h].capacity = capacity[h]
	}
	hold := func(s *crowdStop, sign problem.Amount) {
		host := &hosts[s.grant.Host]
		host.minimums, host.amounts = host.minimums+sign*s.minimum(problem.Cores), host.amounts+float64(sign)*s.held.amounts[problem.Cores]
	}
	for _, s := range stops {
		for ; ending[0].To <= s.From; ending = ending[1:] {
			hold(ending[0], -1)
		}
		best, bestFits := 0, false
		for h := range hosts {
			if fits := hosts[h].minimums+s.minimum(problem.Cores) <= hosts[h].capacity; fits && !bestFits || fits == bestFits && hosts[h].free() > hosts[best].free() {
				best, bestFits = h, fits
			}
		}
		s.grant.Host, s.held.waived = best, s.held.waived || !bestFits
		hold(s, 1)
	}
}

// assignableCores is how much of the pool the minimums can take and still be assigned to the hosts. With g
// their greatest common divisor and m the largest, a stop finds no host only if each has at most
// m − g free. Past a twentieth of the pool, that margin would cost more than it saves.
func assignableCores(p *problem.Problem) (cores problem.Amount) {
	var divisor, largest problem.Amount
	for t := range p.Tourists {
		least := p.Tourists[t].Demand[problem.Cores].Min
		for largest = max(largest, least); least > 0; {
			divisor, least = least, divisor%least
		}
	}
	for _, capacity := range p.Capacity[problem.Cores] {
		cores += capacity - capacity%max(1, divisor)
	}
	return cores - min(cores/20, problem.Amount(len(p.Capacity[problem.Cores])-1)*(largest-divisor))
}
