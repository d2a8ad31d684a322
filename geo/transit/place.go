package transit

import "slices"

// Meters is the length of the shortest walk between the place and a stop, or [Never].
func (p *Place) Meters() int {
	shortest := Never
	if p != nil {
		for _, l := range slices.Concat(p.out, p.in) {
			shortest = min(shortest, int(l.walk.meters))
		}
	}
	return shortest
}

// Within is the same place, with only the stops that are a walk of at most so many metres away.
func (p *Place) Within(meters int) *Place {
	if p == nil {
		return nil
	}
	far := func(l link) bool { return int(l.walk.meters) > meters }
	return &Place{router: p.router, location: p.location, out: slices.DeleteFunc(slices.Clone(p.out), far), in: slices.DeleteFunc(slices.Clone(p.in), far)}
}

// Unwaited gives, from each of some places to one more, the seconds of the quickest journey that rides if nobody had
// to wait, or [Never]. No [Router.Journey] is quicker. It costs less than one row of [Router.Matrices].
func (r *Router) Unwaited(from []*Place, to *Place) []int32 {
	least := slices.Repeat([]int32{Never}, len(from))
	if !r.owns(to) {
		return least
	}
	p, leeway := &profiler{exits: make([][]exit, len(r.nodes)), before: r.leastSteps()}, make([]int32, len(r.nodes))
	for _, l := range to.in {
		p.exits[l.node] = append(p.exits[l.node], exit{seconds: l.walk.seconds})
	}
	p.fillLeeway(leeway, []int32{Never})
	for i, place := range from {
		if !r.owns(place) {
			continue
		}
		for _, l := range place.out {
			least[i] = min(least[i], l.walk.seconds+r.slack+Never-leeway[l.node])
		}
	}
	return least
}
