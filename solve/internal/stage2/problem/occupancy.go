package problem

// Occupancy is the people at each POI in each slot.
type Occupancy struct {
	problem *Problem
	people  [][]Amount
}

// NewOccupancy counts those of a plan.
func NewOccupancy(p *Problem, plan *Plan) *Occupancy {
	o := &Occupancy{p, make([][]Amount, len(p.Capacity[Places]))}
	for t, choice := range plan.Choices {
		o.Add(t, choice.Candidate)
	}
	return o
}

// Add counts a tourist's party at a candidate's stops.
func (o *Occupancy) Add(t int, candidate *Candidate) { o.change(candidate, o.party(t)) }

// Remove takes a tourist's party off a candidate's stops.
func (o *Occupancy) Remove(t int, candidate *Candidate) { o.change(candidate, -o.party(t)) }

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

// FullStops counts a candidate's stops that have no room for one more tourist.
func (o *Occupancy) FullStops(t int, candidate *Candidate) (count int) {
	for _, stop := range candidate.Stops {
		if _, found := o.fullSlot(t, stop); found {
			count++
		}
	}
	return count
}
