package stage1

// tripSearch finds a trip's best routes, and bounds their prize.
type tripSearch struct {
	*pool
	effort
	best solution
}

func newTripSearch(days []*graph, pinned []int, e effort) *tripSearch {
	return &tripSearch{pool: newPool(days, pinned), effort: e}
}

func (t *tripSearch) run() (solution, proof) {
	everything, eachDay := t.prizeOf(t.nodes), 0.0
	if len(t.nodes) >= poolNodes {
		everything = t.totalPrize
	}
	dayBounds := make([]float64, len(t.days))
	for i, day := range t.days {
		dayBounds[i] = newKnapsackBound(day).routeBound()
		eachDay += dayBounds[i]
	}
	bound := min(everything, eachDay)
	t.best = t.first(bound, t.stop)
	if t.toBeat(t.best.prize) >= bound || t.pack(dayBounds, eachDay) {
		return t.best, proof{best: true, prizeBound: bound}
	}
	t.best = t.anneal(t.best, bound, t.effort)
	return t.best, proof{prizeBound: bound}
}

func (t *tripSearch) pack(dayBounds []float64, bound float64) bool {
	p := &packing{graph: t.graph, best: t.best, workLeft: 50 * t.labelCap}
	for i, day := range t.days {
		routes := newRouteSet(day, t.toBeat(t.best.prize)-(bound-dayBounds[i])-t.slop())
		if !newSearch(day, routes, t.stop).run(newKnapsackBound(day), unlimited, t.labelCap/4) {
			return false
		}
		p.days = append(p.days, routes)
	}
	done := p.pack(t.pinned)
	t.best = p.best
	return done
}
