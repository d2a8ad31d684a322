package stage2

import (
	"cmp"
	"slices"
)

// Allocate gives the best amounts for choices whose itineraries, hosts and degraded
// stops are settled. A stop whose minimum has no room is degraded too.
func Allocate(p *Problem, choices []Choice) *Plan {
	plan := &Plan{Choices: choices}
	c := newCrowd(p.fixedTo(plan.candidates()))
	c.adopt(plan)
	return c.plan()
}

// adopt seats an empty crowd as in a plan, which may be for other hosts.
func (c *crowd) adopt(plan *Plan) {
	for t, choice := range plan.Choices {
		c.open(t, choice.Candidate)
		for i, grant := range choice.Grants {
			host := grant.Host
			if host == NoHost || host >= len(c.hosts) {
				host = c.bestHost(&c.berth(stopRef{t, i}).cores)
			}
			c.serve(t, i, host, grant.Degraded)
		}
		c.keep()
	}
}

// stopRef is a tourist's stop.
type stopRef struct{ tourist, index int }

func stopsOf(chosen []*Candidate) []stopRef {
	var stops []stopRef
	for t, candidate := range chosen {
		for i := range candidate.Stops {
			stops = append(stops, stopRef{t, i})
		}
	}
	return stops
}

// seatAll seats an empty crowd. Serving small minimums first, and among equal ones
// those that end first, leaves the fewest stops without room.
func (c *crowd) seatAll(chosen []*Candidate) {
	for t, candidate := range chosen {
		c.open(t, candidate)
	}
	stops := stopsOf(chosen)
	slices.SortStableFunc(stops, func(a, b stopRef) int {
		return cmp.Or(
			cmp.Compare(c.Tourists[a.tourist].Bandwidth.Min, c.Tourists[b.tourist].Bandwidth.Min),
			cmp.Compare(chosen[a.tourist].Stops[a.index].To, chosen[b.tourist].Stops[b.index].To))
	})
	for _, s := range stops {
		c.serve(s.tourist, s.index, c.bestHost(&c.berth(s).cores), false)
		c.keep()
	}
}

func (c *crowd) berth(s stopRef) *berth { return &c.seats[s.tourist].berths[s.index] }

// plan copies out the crowd's state, with the objective added up afresh. A stop
// that got its minimums after all is not degraded.
func (c *crowd) plan() *Plan {
	plan := &Plan{Choices: make([]Choice, len(c.seats))}
	for t, s := range c.seats {
		tourist := &c.Tourists[t]
		grants := make([]Grant, len(s.berths))
		for i := range s.berths {
			b := &s.berths[i]
			grants[i] = Grant{Bandwidth: b.bandwidth.amount, Cores: b.cores.amount, Host: b.host}
			if b.bandwidth.amount < tourist.Bandwidth.Min || b.cores.amount < tourist.Cores.Min {
				grants[i].Degraded = true
				plan.Degraded++
			}
		}
		plan.Choices[t] = Choice{s.candidate, grants}
		plan.Objective += s.candidate.Share + tourist.Efficiency(grants)
	}
	return plan
}

// Efficiency is AE: the mean, over stops and the two resources, of the share of
// the maximum that is granted.
func (t *Tourist) Efficiency(grants []Grant) float64 {
	total := 0.0
	for _, grant := range grants {
		total += t.Bandwidth.share(grant.Bandwidth) + t.Cores.share(grant.Cores)
	}
	return total / float64(2*len(grants))
}

func (d Demand) share(granted Amount) float64 {
	if d.Max == 0 {
		return 1
	}
	return float64(granted) / float64(d.Max)
}
