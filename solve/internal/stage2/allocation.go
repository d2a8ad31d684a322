package stage2

import (
	"math"
	"slices"
)

// allocation is a plan that changes a tourist at a time. The amounts are always optimal for the
// itineraries and hosts now assigned.
type allocation struct {
	*Problem
	flowState
	rows        *Rows
	pois, hosts []*resourceFlow

	assignments []*assignment
	// shares is the part of the objective that needs no resource.
	shares     float64
	degraded   int
	reassigned []reassignment
}

// assignment is one tourist's itinerary and its claims.
type assignment struct {
	candidate *Candidate
	stops     []stopClaims
	degraded  int
}

// stopClaims is one stop's claims on its POI and its host.
type stopClaims struct {
	bandwidth, cores claim
	host             int
	degraded         bool
}

type reassignment struct {
	tourist int
	old     *assignment
}

// degradedCost outweighs any change in the objective that one move can make.
const degradedCost = 1000

func newAllocation(p *Problem) *allocation {
	a := &allocation{Problem: p, rows: NewRows(p), assignments: make([]*assignment, len(p.Tourists))}
	smallest := Amount(unit)
	for _, t := range p.Tourists {
		for _, most := range []Amount{t.Bandwidth.Max, t.Cores.Max} {
			if most > 0 {
				smallest = min(smallest, most)
			}
		}
	}
	a.rateUnit = 0x1p-46 / float64(smallest)
	for poi, capacity := range p.Bandwidth {
		a.pois = append(a.pois, newResourceFlow(len(a.rows.POIs[poi].Slots), capacity, &a.flowState))
	}
	for _, capacity := range p.Hosts {
		a.hosts = append(a.hosts, newResourceFlow(len(a.rows.Edge.Slots), capacity, &a.flowState))
	}
	return a
}

// score is the objective, less a heavy cost for each degraded stop.
func (a *allocation) score() float64 {
	return a.shares + a.servedValue - degradedCost*float64(a.degraded)
}

// baseValue is what a candidate earns with no resource: its share, and half of AE for each
// resource that the tourist does not demand.
func (t *Tourist) baseValue(candidate *Candidate) float64 {
	value := candidate.Share
	if t.Bandwidth.Max == 0 {
		value += 0.5
	}
	if t.Cores.Max == 0 {
		value += 0.5
	}
	return value
}

// assignUnserved gives an unassigned tourist an itinerary whose stops are not yet served.
func (a *allocation) assignUnserved(t int, candidate *Candidate) {
	tourist := &a.Tourists[t]
	assigned := &assignment{candidate: candidate, stops: make([]stopClaims, len(candidate.Stops))}
	for i, stop := range candidate.Stops {
		assigned.stops[i] = stopClaims{
			bandwidth: a.newClaim(t, candidate, tourist.Bandwidth, a.rows.POIs[stop.POI].Span(stop)),
			cores:     a.newClaim(t, candidate, tourist.Cores, a.rows.Edge.Span(stop)),
			host:      NoHost,
		}
	}
	a.reassigned = append(a.reassigned, reassignment{t, nil})
	a.assignments[t] = assigned
	a.shares += tourist.baseValue(candidate)
}

func (a *allocation) newClaim(t int, candidate *Candidate, demand Demand, span Span) claim {
	if demand.Max == 0 {
		return claim{}
	}
	rate := math.Round(candidate.Weight() / float64(demand.Max) / a.rateUnit)
	return claim{Span: span, Demand: demand, rate: int64(rate), tourist: t}
}

// serve adds one stop's claims, on a given host. It degrades the stop if told to,
// or if a minimum has no room.
func (a *allocation) serve(t, i, host int, degrade bool) {
	assigned := a.assignments[t]
	claims, poi := &assigned.stops[i], a.pois[assigned.candidate.Stops[i].POI]
	claims.host = host
	if degrade || poi.shortage(claims.bandwidth.Span, claims.bandwidth.Min) >= 0 || !a.hostFits(host, &claims.cores) {
		claims.degraded, claims.bandwidth.Min, claims.cores.Min = true, 0, 0
		assigned.degraded++
		a.degraded++
	}
	poi.add(&claims.bandwidth)
	if host != NoHost {
		a.hosts[host].add(&claims.cores)
	}
}

func (a *allocation) hostFits(host int, cores *claim) bool {
	if host == NoHost {
		return cores.Min == 0
	}
	return a.hosts[host].shortage(cores.Span, cores.Min) < 0
}

// bestHost prefers room for the minimum, then a low price, then spare cores.
func (a *allocation) bestHost(cores *claim) int {
	if cores.Max == 0 || len(a.hosts) == 0 {
		return NoHost
	}
	best := 0
	for h := 1; h < len(a.hosts); h++ {
		this, other := a.hosts[h], a.hosts[best]
		if fits := a.hostFits(h, cores); fits != a.hostFits(best, cores) {
			if fits {
				best = h
			}
		} else if cheaper := other.price(cores.Span) - this.price(cores.Span); cheaper > 0 || cheaper == 0 && this.leastSlack(cores.Span) > other.leastSlack(cores.Span) {
			best = h
		}
	}
	return best
}

// assign gives an unassigned tourist an itinerary, and serves its stops.
func (a *allocation) assign(t int, candidate *Candidate) {
	a.assignUnserved(t, candidate)
	for i := range candidate.Stops {
		a.serve(t, i, a.bestHost(&a.assignments[t].stops[i].cores), false)
	}
}

func (a *allocation) unassign(t int) {
	assigned := a.assignments[t]
	for i := range assigned.stops {
		claims := &assigned.stops[i]
		a.pois[assigned.candidate.Stops[i].POI].remove(&claims.bandwidth)
		if claims.host != NoHost {
			a.hosts[claims.host].remove(&claims.cores)
		}
	}
	a.reassigned = append(a.reassigned, reassignment{t, assigned})
	a.assignments[t] = nil
	a.shares -= a.Tourists[t].baseValue(assigned.candidate)
	a.degraded -= assigned.degraded
}

// checkpoint is a state that the allocation can roll back to, until the next commit.
type checkpoint struct {
	savepoint
	shares               float64
	degraded, reassigned int
}

func (a *allocation) checkpoint() checkpoint {
	return checkpoint{a.savepoint(), a.shares, a.degraded, len(a.reassigned)}
}

func (a *allocation) rollback(to checkpoint) {
	a.undoTo(to.savepoint)
	for _, r := range slices.Backward(a.reassigned[to.reassigned:]) {
		a.assignments[r.tourist] = r.old
	}
	a.shares, a.degraded, a.reassigned = to.shares, to.degraded, a.reassigned[:to.reassigned]
}

func (a *allocation) commit() {
	a.truncate(savepoint{servedValue: a.servedValue})
	a.reassigned = a.reassigned[:0]
}
