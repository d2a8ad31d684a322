package allocation

import (
	"cmp"
	"slices"

	"tourkit/solve/internal/stage2/problem"
)

// Allocate gives the best amounts for choices whose itineraries, hosts and degraded
// stops are settled. A stop whose minimum has no room is degraded too, and a tourist
// whose party has none is turned away.
func Allocate(p *problem.Problem, choices []problem.Choice) *problem.Plan {
	plan := &problem.Plan{Choices: choices}
	a := New(p.FixedTo(plan.Candidates()))
	a.LoadPlan(plan)
	return a.Plan()
}

// LoadPlan fills an empty allocation from a plan, which may be for other hosts.
func (a *Allocation) LoadPlan(plan *problem.Plan) {
	for t, choice := range plan.Choices {
		a.Poll.Check()
		a.assignUnserved(t, a.OrNowhere(t, choice.Candidate))
		for i, grant := range choice.Grants[:len(a.assignments[t].stops)] {
			host := grant.Host
			if host == problem.NoHost || host >= len(a.flows[problem.Cores]) {
				host = a.bestHost(&a.requestsOf(stopRef{t, i}).on[problem.Cores])
			}
			a.serve(t, i, host, grant.Degraded)
		}
		a.Commit()
	}
}

// stopRef is a tourist's stop.
type stopRef struct{ tourist, index int }

func stopsOf(chosen []*problem.Candidate) []stopRef {
	var stops []stopRef
	for t, candidate := range chosen {
		for i := range candidate.Stops {
			stops = append(stops, stopRef{t, i})
		}
	}
	return stops
}

// AssignAll fills an empty allocation. Serving small minimums first, and among equal ones those
// that end first, leaves the fewest stops without room.
func (a *Allocation) AssignAll(chosen []*problem.Candidate) {
	chosen = slices.Clone(chosen)
	for t := range chosen {
		chosen[t] = a.OrNowhere(t, chosen[t])
		a.assignUnserved(t, chosen[t])
	}
	stops := stopsOf(chosen)
	slices.SortStableFunc(stops, func(x, y stopRef) int {
		return cmp.Or(
			cmp.Compare(a.Tourists[x.tourist].Demand[problem.Bandwidth].Min, a.Tourists[y.tourist].Demand[problem.Bandwidth].Min),
			cmp.Compare(chosen[x.tourist].Stops[x.index].To, chosen[y.tourist].Stops[y.index].To))
	})
	for _, s := range stops {
		a.Poll.Check()
		a.serve(s.tourist, s.index, a.bestHost(&a.requestsOf(s).on[problem.Cores]), false)
		a.Commit()
	}
}

func (a *Allocation) requestsOf(s stopRef) *stopRequests {
	return &a.assignments[s.tourist].stops[s.index]
}

// Plan copies out the allocation.
func (a *Allocation) Plan() *problem.Plan {
	plan := &problem.Plan{Choices: make([]problem.Choice, len(a.assignments))}
	for t, assigned := range a.assignments {
		grants := make([]problem.Grant, len(assigned.stops))
		for i := range assigned.stops {
			requests := &assigned.stops[i]
			grants[i] = problem.Grant{Bandwidth: requests.on[problem.Bandwidth].Amount, Cores: requests.on[problem.Cores].Amount, Host: requests.host}
		}
		plan.Choices[t] = problem.Choice{Candidate: assigned.candidate, Grants: grants}
	}
	plan.AddUp(a.Problem)
	return plan
}

// Admit gives each tourist whom a plan turns away their first candidate that has room. It returns
// the same plan if there is none.
func Admit(p *problem.Problem, plan *problem.Plan) *problem.Plan {
	if plan.TurnedAway == 0 {
		return plan
	}
	o, choices, admitted := problem.NewOccupancy(p, plan), slices.Clone(plan.Choices), false
	for t := range choices {
		for _, candidate := range p.Tourists[t].Candidates {
			if choices[t].Candidate != problem.Nowhere || candidate == problem.Nowhere {
				break
			}
			if _, _, full := o.FirstFull(t, candidate); !full {
				o.Add(t, candidate)
				choices[t], admitted = problem.Unserved(candidate), true
			}
		}
	}
	if !admitted {
		return plan
	}
	return Allocate(p, choices)
}
