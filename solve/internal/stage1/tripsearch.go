package stage1

import (
	"math"
	"slices"
)

// tripSearch finds a trip's best routes, and bounds their prize.
type tripSearch struct {
	*pool
	effort
	restarts *restarts
	proven   proof
}

// tripBoundWork is for the subgradient steps, and takes about a second.
const tripBoundWork = 400_000_000

// quickLabels is what a proof may spend before the annealing has run.
const quickLabels = 2000

func newTripSearch(days []*graph, pinned []int, e effort) *tripSearch {
	return &tripSearch{pool: newPool(days, pinned), effort: e}
}

// run bounds the trip after a first round of annealing, since the steps aim at the best prize known.
func (t *tripSearch) run() (solution, proof) {
	t.proven.prizeBound = t.pooledBound()
	t.restarts = newRestarts(t.pool, t.proven.prizeBound, t.effort)
	if !t.settled() {
		t.packByKnapsack()
	}
	t.anneal(rounds[:1])
	d := t.bound()
	t.anneal(rounds[1:])
	if d != nil && !t.settled() {
		t.packByPenalties(d)
	}
	t.proven.best = t.settled()
	return t.best(), t.proven
}

func (t *tripSearch) best() solution { return t.restarts.best() }

func (t *tripSearch) settled() bool {
	return t.proven.best || t.toBeat(t.best().prize) >= t.proven.prizeBound
}

func (t *tripSearch) anneal(rounds []round) {
	if !t.settled() {
		t.restarts.run(rounds, t.proven.prizeBound)
	}
}

// packByKnapsack needs no penalties, and proves trips with few routes.
func (t *tripSearch) packByKnapsack() {
	dayBounds := make([]float64, len(t.days))
	for i, day := range t.days {
		dayBounds[i] = newKnapsackBound(day).routeBound()
	}
	t.pack(make([]float64, t.n), dayBounds, min(t.labelCap, quickLabels), func(day int) completionBound { return newKnapsackBound(t.days[day]) })
}

// bound lowers the trip's bound by ng-routes, which also show the annealing where the good days lie.
// It gives nil where it has no labels to show for that.
func (t *tripSearch) bound() *descent {
	if t.settled() || t.stop() {
		return nil
	}
	r := newTimedRelaxation(t.pool)
	if r == nil {
		return nil
	}
	r.guess(t.best().routes)
	d := r.descend([]corner{{time: t.Budget}}, t.scale(tripBoundWork))
	for more := true; more; more = d.tighten(t.toBeat(t.best().prize), t.stop) {
		t.proven.prizeBound = min(t.proven.prizeBound, d.bound)
	}
	if t.restarts.suggested = append(t.restarts.suggested, r.seen[len(r.seen)/2:]...); math.IsInf(d.bound, 0) {
		return nil
	}
	if !t.settled() {
		t.hintByBeam(d)
	}
	return d
}

// hintByBeam gives the annealing each day's true routes of most net prize, as far as a beam search finds them.
func (t *tripSearch) hintByBeam(d *descent) {
	const hintsEach = 150
	for day, g := range t.days {
		if slices.Index(t.days, g) < day {
			continue
		}
		found := newRouteSet(g, d.dayBounds[day]-(d.bound-t.best().prize))
		search := newSearch(g.penalised(d.penalties.visit), found, t.stop)
		search.run(d.netBound(day), timedBeam, t.labelCap/4)
		search.release()
		found.sort()
		for _, route := range found.routes[:min(hintsEach, len(found.routes))] {
			t.restarts.suggested = append(t.restarts.suggested, route.nodes)
		}
	}
}

func (t *tripSearch) packByPenalties(d *descent) {
	t.pack(d.penalties.visit, d.dayBounds, t.labelCap/4/len(d.distinct), d.netBound)
}

// pack lists the routes whose net prize is so close to their day's bound that they could be part of
// a better trip, and then tries to combine them.
func (t *tripSearch) pack(penalties, dayBounds []float64, maxLabels int, completion func(day int) completionBound) {
	p := &packing{graph: t.graph, best: t.best(), workLeft: packingWork * maxLabels}
	for _, penalty := range penalties {
		p.penalties += penalty
	}
	bound := p.penalties + t.slop()
	for _, dayBound := range dayBounds {
		bound += dayBound
	}
	t.proven.prizeBound = min(t.proven.prizeBound, bound)
	for i, day := range t.days {
		if first := slices.Index(t.days, day); first < i {
			p.days = append(p.days, p.days[first])
			continue
		}
		routes := newRouteSet(day, dayBounds[i]-(bound-t.toBeat(t.best().prize))-t.slop())
		if !searchOnce(day.penalised(penalties), routes, completion(i), maxLabels, t.stop) {
			return
		}
		p.days = append(p.days, routes)
	}
	t.proven.best = p.pack(t.pinned)
	t.restarts.add(p.best)
}

// packingWork is how many routes the packing may try for each label that the listing may make.
const packingWork = 500
