package stage2

import "math"

// allocation is a plan that changes a tourist at a time. The amounts are always optimal for the
// itineraries and hosts now assigned.
type allocation struct {
	*Problem
	flowState
	rows *Rows
	// flows is in step with the capacities.
	flows [Resources][]*resourceFlow

	assignments []*assignment
	// shares is the part of the objective that needs no resource.
	shares               float64
	degraded, turnedAway int
	reassigned           []reassignment
}

// assignment is one tourist's itinerary and its claims.
type assignment struct {
	candidate *Candidate
	stops     []stopClaims
	degraded  int
}

// stopClaims is one stop's claims on its POI and its host.
type stopClaims struct {
	on       [Resources]claim
	host     int
	degraded bool
}

type reassignment struct {
	tourist int
	old     *assignment
}

// degradedCost outweighs any change in the objective that one move can make, and turnedAwayCost any in degraded stops.
const degradedCost, turnedAwayCost = 1000, 1_000_000

func newAllocation(p *Problem) *allocation {
	a := &allocation{Problem: p, rows: NewRows(p), assignments: make([]*assignment, len(p.Tourists))}
	a.rateUnit = rateUnitFor(p)
	for r := range Resources {
		for site, capacity := range p.Capacity[r] {
			rows := a.rows[r][r.Site(Stop{POI: int32(site)})]
			a.flows[r] = append(a.flows[r], newResourceFlow(len(rows.Slots), capacity, &a.flowState))
		}
	}
	return a
}

func (a *allocation) objective() float64 { return a.shares + a.servedValue }

// score is the objective, less a heavy cost for each degraded stop and each tourist turned away.
func (a *allocation) score() float64 {
	return a.objective() - degradedCost*float64(a.degraded) - turnedAwayCost*float64(a.turnedAway)
}

// baseValue is what a candidate earns with no resource: its share, and half of AE for each
// resource that the tourist does not demand.
func (t *Tourist) baseValue(candidate *Candidate) float64 {
	if candidate == Nowhere {
		return 0
	}
	value := candidate.Share
	if t.Demand[Bandwidth].Max == 0 {
		value += 0.5
	}
	if t.Demand[Cores].Max == 0 {
		value += 0.5
	}
	return value
}

// assignUnserved gives an unassigned tourist an itinerary that has room, and their places on it.
// Its stops are not yet served by the network.
func (a *allocation) assignUnserved(t int, candidate *Candidate) {
	tourist := &a.Tourists[t]
	assigned := &assignment{candidate: candidate, stops: make([]stopClaims, len(candidate.Stops))}
	for i, stop := range candidate.Stops {
		claims := &assigned.stops[i]
		claims.host = NoHost
		for r := range Places {
			claims.on[r] = a.newClaim(t, candidate, tourist.Demand[r], a.rows.Span(r, stop))
		}
		if party := tourist.Demand[Places]; party.Max > 0 {
			claims.on[Places] = claim{Span: a.rows.Span(Places, stop), Demand: party, tourist: t}
			a.flows[Places][stop.POI].add(&claims.on[Places])
		}
	}
	if candidate == Nowhere {
		a.turnedAway++
	}
	a.reassigned = append(a.reassigned, reassignment{t, nil})
	a.assignments[t] = assigned
	a.shares += tourist.baseValue(candidate)
}

// fullRow finds a POI and row at which a candidate has no room for an unassigned tourist, or nil.
func (a *allocation) fullRow(t int, candidate *Candidate) (*resourceFlow, int32) {
	if party := a.Tourists[t].Demand[Places].Min; party > 0 {
		for _, stop := range candidate.Stops {
			a.work += int(stop.To-stop.From) / 4
			if row := a.flows[Places][stop.POI].shortage(a.rows.Span(Places, stop), party); row >= 0 {
				return a.flows[Places][stop.POI], row
			}
		}
	}
	return nil, 0
}

// orNowhere is a candidate if it has room for an unassigned tourist.
func (a *allocation) orNowhere(t int, candidate *Candidate) *Candidate {
	if full, _ := a.fullRow(t, candidate); full != nil {
		return Nowhere
	}
	return candidate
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
	claims, poi := &assigned.stops[i], a.flows[Bandwidth][assigned.candidate.Stops[i].POI]
	claims.host = host
	if degrade || poi.shortage(claims.on[Bandwidth].Span, claims.on[Bandwidth].Min) >= 0 || !a.hostFits(host, &claims.on[Cores]) {
		claims.degraded, claims.on[Bandwidth].Min, claims.on[Cores].Min = true, 0, 0
		assigned.degraded++
		a.degraded++
	}
	poi.add(&claims.on[Bandwidth])
	if host != NoHost {
		a.flows[Cores][host].add(&claims.on[Cores])
	}
}

func (a *allocation) hostFits(host int, cores *claim) bool {
	if host == NoHost {
		return cores.Min == 0
	}
	return a.flows[Cores][host].shortage(cores.Span, cores.Min) < 0
}

// bestHost prefers room for the minimum, then a low price, then spare cores.
func (a *allocation) bestHost(cores *claim) int {
	if cores.Max == 0 || len(a.flows[Cores]) == 0 {
		return NoHost
	}
	best := 0
	for h := 1; h < len(a.flows[Cores]); h++ {
		this, other := a.flows[Cores][h], a.flows[Cores][best]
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
		a.serve(t, i, a.bestHost(&a.assignments[t].stops[i].on[Cores]), false)
	}
}

func (a *allocation) unassign(t int) {
	assigned := a.assignments[t]
	for i := range assigned.stops {
		claims := &assigned.stops[i]
		a.flows[Bandwidth][assigned.candidate.Stops[i].POI].remove(&claims.on[Bandwidth])
		if claims.host != NoHost {
			a.flows[Cores][claims.host].remove(&claims.on[Cores])
		}
		if claims.on[Places].Max > 0 {
			a.flows[Places][assigned.candidate.Stops[i].POI].remove(&claims.on[Places])
		}
	}
	if assigned.candidate == Nowhere {
		a.turnedAway--
	}
	a.reassigned = append(a.reassigned, reassignment{t, assigned})
	a.assignments[t] = nil
	a.shares -= a.Tourists[t].baseValue(assigned.candidate)
	a.degraded -= assigned.degraded
}
