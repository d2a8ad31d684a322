package stage2

import (
	"cmp"
	"slices"
)

// Allocate gives the best amounts for choices whose itineraries, hosts and degraded
// stops are settled. A stop whose minimum has no room is degraded too, and a tourist
// whose party has none is turned away.
func Allocate(p *Problem, choices []Choice) *Plan {
	plan := &Plan{Choices: choices}
	a := newAllocation(p.fixedTo(plan.candidates()))
	a.loadPlan(plan)
	return a.plan()
}

// loadPlan fills an empty allocation from a plan, which may be for other hosts.
func (a *allocation) loadPlan(plan *Plan) {
	for t, choice := range plan.Choices {
		a.assignUnserved(t, a.orNowhere(t, choice.Candidate))
		for i, grant := range choice.Grants[:len(a.assignments[t].stops)] {
			host := grant.Host
			if host == NoHost || host >= len(a.flows[Cores]) {
				host = a.bestHost(&a.claimsOf(stopRef{t, i}).on[Cores])
			}
			a.serve(t, i, host, grant.Degraded)
		}
		a.commit()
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

// assignAll fills an empty allocation. Serving small minimums first, and among equal ones those
// that end first, leaves the fewest stops without room.
func (a *allocation) assignAll(chosen []*Candidate) {
	chosen = slices.Clone(chosen)
	for t := range chosen {
		chosen[t] = a.orNowhere(t, chosen[t])
		a.assignUnserved(t, chosen[t])
	}
	stops := stopsOf(chosen)
	slices.SortStableFunc(stops, func(x, y stopRef) int {
		return cmp.Or(
			cmp.Compare(a.Tourists[x.tourist].Demand[Bandwidth].Min, a.Tourists[y.tourist].Demand[Bandwidth].Min),
			cmp.Compare(chosen[x.tourist].Stops[x.index].To, chosen[y.tourist].Stops[y.index].To))
	})
	for _, s := range stops {
		a.serve(s.tourist, s.index, a.bestHost(&a.claimsOf(s).on[Cores]), false)
		a.commit()
	}
}

func (a *allocation) claimsOf(s stopRef) *stopClaims { return &a.assignments[s.tourist].stops[s.index] }

// plan copies out the allocation.
func (a *allocation) plan() *Plan {
	plan := &Plan{Choices: make([]Choice, len(a.assignments))}
	for t, assigned := range a.assignments {
		grants := make([]Grant, len(assigned.stops))
		for i := range assigned.stops {
			claims := &assigned.stops[i]
			grants[i] = Grant{Bandwidth: claims.on[Bandwidth].amount, Cores: claims.on[Cores].amount, Host: claims.host}
		}
		plan.Choices[t] = Choice{assigned.candidate, grants}
	}
	plan.addUp(a.Problem)
	return plan
}

// addUp works out a new plan's totals from its amounts. A stop that got its minimums after all is not degraded.
func (p *Plan) addUp(problem *Problem) {
	for t, choice := range p.Choices {
		tourist := &problem.Tourists[t]
		for i, grant := range choice.Grants {
			if grant.Bandwidth < tourist.Demand[Bandwidth].Min || grant.Cores < tourist.Demand[Cores].Min {
				choice.Grants[i].Degraded = true
				p.Degraded++
			}
		}
		if choice.Candidate == Nowhere {
			p.TurnedAway++
		}
		p.Objective += choice.Candidate.Share + tourist.Efficiency(choice.Grants)
	}
}

// Efficiency is AE: the mean, over stops and the two resources, of the share of
// the maximum that is granted. With no stops it is 0.
func (t *Tourist) Efficiency(grants []Grant) float64 {
	total := 0.0
	for _, grant := range grants {
		total += t.Demand[Bandwidth].share(grant.Bandwidth) + t.Demand[Cores].share(grant.Cores)
	}
	return total / float64(2*max(1, len(grants)))
}
