package stage2

import "slices"

// Occupancy is the people at each POI in each slot.
type Occupancy struct {
	problem *Problem
	people  [][]Amount
}

// NewOccupancy counts those of a plan.
func NewOccupancy(p *Problem, plan *Plan) *Occupancy {
	o := &Occupancy{p, make([][]Amount, len(p.Capacity[Places]))}
	for t, choice := range plan.Choices {
		o.add(t, choice.Candidate)
	}
	return o
}

func (o *Occupancy) add(t int, candidate *Candidate) { o.change(candidate, o.party(t)) }

func (o *Occupancy) remove(t int, candidate *Candidate) { o.change(candidate, -o.party(t)) }

func (o *Occupancy) party(t int) Amount { return o.problem.Tourists[t].Demand[Places].Min }

func (o *Occupancy) change(candidate *Candidate, by Amount) {
	for _, stop := range candidate.Stops {
		people := &o.people[stop.POI]
		*people = append(*people, make([]Amount, max(0, int(stop.To)-len(*people)))...)
		for slot := stop.From; slot < stop.To; slot++ {
			(*people)[slot] += by
		}
	}
}

// FirstFull finds the first stop and slot at which a candidate has no room for one more tourist.
func (o *Occupancy) FirstFull(t int, candidate *Candidate) (stop, slot int, found bool) {
	for i, stop := range candidate.Stops {
		if slot, found := o.fullSlot(t, stop); found {
			return i, slot, true
		}
	}
	return 0, 0, false
}

func (o *Occupancy) fullSlot(t int, stop Stop) (slot int, found bool) {
	people, most := o.people[stop.POI], o.problem.Capacity[Places][stop.POI]-o.party(t)
	for slot := int(stop.From); slot < int(stop.To); slot++ {
		if most < 0 || slot < len(people) && people[slot] > most {
			return slot, true
		}
	}
	return 0, false
}

// fullStops counts a candidate's stops that have no room for one more tourist.
func (o *Occupancy) fullStops(t int, candidate *Candidate) (count int) {
	for _, stop := range candidate.Stops {
		if _, found := o.fullSlot(t, stop); found {
			count++
		}
	}
	return count
}

// unserved is a choice whose hosts and amounts are still to be found.
func unserved(candidate *Candidate) Choice {
	return Choice{candidate, slices.Repeat([]Grant{{Host: NoHost}}, len(candidate.Stops))}
}

// Admit gives each tourist whom a plan turns away their first candidate that has room. It returns
// the same plan if there is none.
func Admit(p *Problem, plan *Plan) *Plan {
	if plan.TurnedAway == 0 {
		return plan
	}
	o, choices, admitted := NewOccupancy(p, plan), slices.Clone(plan.Choices), false
	for t := range choices {
		for _, candidate := range p.Tourists[t].Candidates {
			if choices[t].Candidate != Nowhere || candidate == Nowhere {
				break
			}
			if _, _, full := o.FirstFull(t, candidate); !full {
				o.add(t, candidate)
				choices[t], admitted = unserved(candidate), true
			}
		}
	}
	if !admitted {
		return plan
	}
	return Allocate(p, choices)
}

// LimitsBind reports whether the candidates could bring more people to a POI than it holds.
func (p *Problem) LimitsBind() bool {
	if p.Capacity[Places] == nil {
		return false
	}
	for poi, peak := range p.peakDemands(Places, len(p.Capacity[Places])) {
		if len(peak.timeline(p.Capacity[Places][poi]).Slots) > 0 {
			return true
		}
	}
	return false
}

// neverFits counts a candidate's stops at POIs that are too small for the tourist's party even when empty.
func (p *Problem) neverFits(t int, candidate *Candidate) (stops int) {
	if party := p.Tourists[t].Demand[Places].Min; party > 0 {
		for _, stop := range candidate.Stops {
			if party > p.Capacity[Places][stop.POI] {
				stops++
			}
		}
	}
	return stops
}
