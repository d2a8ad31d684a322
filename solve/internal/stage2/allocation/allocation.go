// Package allocation finds the amounts and hosts for given itineraries, with a flow for each POI and
// host. Tourists come and go one at a time, so a search can judge a move exactly and roll it back.
package allocation

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage2/flow"
	"tourkit/solve/internal/stage2/problem"
)

// Allocation is a plan that changes a tourist at a time. The amounts are always optimal for the
// itineraries and hosts now assigned.
type Allocation struct {
	*problem.Problem
	flow.State
	rows *problem.Rows
	// flows is in step with the capacities.
	flows [problem.Resources][]*flow.Network

	assignments []*assignment
	// shares is the part of the objective that needs no resource.
	shares               float64
	Degraded, turnedAway int
	reassigned           []reassignment
	// blockers is scratch space.
	blockers []*flow.Request
}

// assignment is one tourist's itinerary and its requests.
type assignment struct {
	candidate *problem.Candidate
	stops     []stopRequests
	degraded  int
}

// stopRequests is one stop's requests on its POI and its host.
type stopRequests struct {
	on       [problem.Resources]flow.Request
	host     int
	degraded bool
}

type reassignment struct {
	tourist int
	old     *assignment
}

// New makes an allocation in which no tourist is assigned.
func New(p *problem.Problem) *Allocation {
	a := &Allocation{Problem: p, rows: problem.NewRows(p), assignments: make([]*assignment, len(p.Tourists))}
	a.RateUnit = flow.RateUnitFor(p)
	for r := range problem.Resources {
		for site, capacity := range p.Capacity[r] {
			rows := a.rows[r][r.Site(problem.Stop{POI: int32(site)})]
			a.flows[r] = append(a.flows[r], flow.New(len(rows.Slots), capacity, &a.State))
		}
	}
	return a
}

// CandidateOf is an assigned tourist's itinerary.
func (a *Allocation) CandidateOf(t int) *problem.Candidate { return a.assignments[t].candidate }

// IsDegraded reports whether an assigned tourist has a degraded stop.
func (a *Allocation) IsDegraded(t int) bool { return a.assignments[t].degraded > 0 }

func (a *Allocation) objective() float64 { return a.shares + a.ServedValue }

// Score is the objective, less a heavy cost for each degraded stop and each tourist turned away.
func (a *Allocation) Score() float64 {
	return a.objective() - problem.DegradedCost*float64(a.Degraded) - problem.TurnedAwayCost*float64(a.turnedAway)
}

// assignUnserved gives an unassigned tourist an itinerary that has room, and their places on it.
// Its stops are not yet served by the network.
func (a *Allocation) assignUnserved(t int, candidate *problem.Candidate) {
	tourist := &a.Tourists[t]
	assigned := &assignment{candidate: candidate, stops: make([]stopRequests, len(candidate.Stops))}
	for i, stop := range candidate.Stops {
		requests := &assigned.stops[i]
		requests.host = problem.NoHost
		for r := range problem.Places {
			requests.on[r] = a.newRequest(t, candidate, tourist.Demand[r], a.rows.Span(r, stop))
		}
		if party := tourist.Demand[problem.Places]; party.Max > 0 {
			requests.on[problem.Places] = flow.Request{Span: a.rows.Span(problem.Places, stop), Demand: party, Tourist: t}
			a.flows[problem.Places][stop.POI].Add(&requests.on[problem.Places])
		}
	}
	if candidate == problem.Nowhere {
		a.turnedAway++
	}
	a.reassigned = append(a.reassigned, reassignment{t, nil})
	a.assignments[t] = assigned
	a.shares += tourist.BaseValue(candidate)
}

// fullRow finds a POI and row at which a candidate has no room for an unassigned tourist, or nil.
func (a *Allocation) fullRow(t int, candidate *problem.Candidate) (*flow.Network, int32) {
	if party := a.Tourists[t].Demand[problem.Places].Min; party > 0 {
		for _, stop := range candidate.Stops {
			a.Work += int(stop.To-stop.From) / 4
			if row := a.flows[problem.Places][stop.POI].Shortage(a.rows.Span(problem.Places, stop), party); row >= 0 {
				return a.flows[problem.Places][stop.POI], row
			}
		}
	}
	return nil, 0
}

// OrNowhere is a candidate if it has room for an unassigned tourist.
func (a *Allocation) OrNowhere(t int, candidate *problem.Candidate) *problem.Candidate {
	if full, _ := a.fullRow(t, candidate); full != nil {
		return problem.Nowhere
	}
	return candidate
}

func (a *Allocation) newRequest(t int, candidate *problem.Candidate, demand problem.Demand, span problem.Span) flow.Request {
	if demand.Max == 0 {
		return flow.Request{}
	}
	rate := math.Round(candidate.Weight() / float64(demand.Max) / a.RateUnit)
	return flow.Request{Span: span, Demand: demand, Rate: int64(rate), Tourist: t}
}

// serve adds one stop's requests, on a given host. It degrades the stop if told to,
// or if a minimum has no room.
func (a *Allocation) serve(t, i, host int, degrade bool) {
	assigned := a.assignments[t]
	requests, poi := &assigned.stops[i], a.flows[problem.Bandwidth][assigned.candidate.Stops[i].POI]
	requests.host = host
	if degrade || poi.Shortage(requests.on[problem.Bandwidth].Span, requests.on[problem.Bandwidth].Min) >= 0 || !a.hostFits(host, &requests.on[problem.Cores]) {
		requests.degraded, requests.on[problem.Bandwidth].Min, requests.on[problem.Cores].Min = true, 0, 0
		assigned.degraded++
		a.Degraded++
	}
	poi.Add(&requests.on[problem.Bandwidth])
	if host != problem.NoHost {
		a.flows[problem.Cores][host].Add(&requests.on[problem.Cores])
	}
}

func (a *Allocation) hostFits(host int, cores *flow.Request) bool {
	if host == problem.NoHost {
		return cores.Min == 0
	}
	return a.flows[problem.Cores][host].Shortage(cores.Span, cores.Min) < 0
}

// bestHost prefers room for the minimum, then a low price, then spare cores.
func (a *Allocation) bestHost(cores *flow.Request) int {
	if cores.Max == 0 || len(a.flows[problem.Cores]) == 0 {
		return problem.NoHost
	}
	best := 0
	for h := 1; h < len(a.flows[problem.Cores]); h++ {
		this, other := a.flows[problem.Cores][h], a.flows[problem.Cores][best]
		if fits := a.hostFits(h, cores); fits != a.hostFits(best, cores) {
			if fits {
				best = h
			}
		} else if cheaper := other.Price(cores.Span) - this.Price(cores.Span); cheaper > 0 || cheaper == 0 && this.LeastSlack(cores.Span) > other.LeastSlack(cores.Span) {
			best = h
		}
	}
	return best
}

// Assign gives an unassigned tourist an itinerary, and serves its stops.
func (a *Allocation) Assign(t int, candidate *problem.Candidate) {
	a.assignUnserved(t, candidate)
	for i := range candidate.Stops {
		a.serve(t, i, a.bestHost(&a.assignments[t].stops[i].on[problem.Cores]), false)
	}
}

// Unassign takes away a tourist's itinerary, and hands their amounts to others.
func (a *Allocation) Unassign(t int) {
	assigned := a.assignments[t]
	for i := range assigned.stops {
		requests := &assigned.stops[i]
		a.flows[problem.Bandwidth][assigned.candidate.Stops[i].POI].Remove(&requests.on[problem.Bandwidth])
		if requests.host != problem.NoHost {
			a.flows[problem.Cores][requests.host].Remove(&requests.on[problem.Cores])
		}
		if requests.on[problem.Places].Max > 0 {
			a.flows[problem.Places][assigned.candidate.Stops[i].POI].Remove(&requests.on[problem.Places])
		}
	}
	if assigned.candidate == problem.Nowhere {
		a.turnedAway--
	}
	a.reassigned = append(a.reassigned, reassignment{t, assigned})
	a.assignments[t] = nil
	a.shares -= a.Tourists[t].BaseValue(assigned.candidate)
	a.Degraded -= assigned.degraded
}

// Checkpoint is a state that the allocation can roll back to, until the next commit.
type Checkpoint struct {
	flow.Savepoint
	shares                           float64
	degraded, turnedAway, reassigned int
}

// Checkpoint marks the present state.
func (a *Allocation) Checkpoint() Checkpoint {
	return Checkpoint{a.Savepoint(), a.shares, a.Degraded, a.turnedAway, len(a.reassigned)}
}

// Rollback takes back every change since a checkpoint.
func (a *Allocation) Rollback(to Checkpoint) {
	a.UndoTo(to.Savepoint)
	for _, r := range slices.Backward(a.reassigned[to.reassigned:]) {
		a.assignments[r.tourist] = r.old
	}
	a.shares, a.Degraded, a.turnedAway, a.reassigned = to.shares, to.degraded, to.turnedAway, a.reassigned[:to.reassigned]
}

// Commit makes every change so far final.
func (a *Allocation) Commit() {
	a.ClearLog()
	a.reassigned = a.reassigned[:0]
}
