package ngbound

import (
	"math"

	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
)

// TripBound bounds a trip's prize by the sum of its days' bounds and of the penalties.
type TripBound struct {
	// Least is the lowest bound that any step reached.
	Least float64
	// Last is the bound from Penalties and Days. It is infinite where there are no labels to show for it.
	Last float64
	// Penalties has each node's, and Days each day's best prize net of them.
	Penalties, Days []float64
	// Routes lists the best ng-routes of the later steps. They may repeat nodes.
	Routes [][]int

	relaxation *relaxation
}

// tripBoundWork is for the descent, and takes about a second.
const tripBoundWork = 350_000_000

// ForTrip lowers the bound towards the best trip known. It gives nil where the days cannot be labelled.
func ForTrip(p *graph.Pool, best search.Solution, e search.Effort) *TripBound {
	r := newRelaxation(p, e)
	if r == nil {
		return nil
	}
	d, least := r.approach(best.Routes, p.ToBeat(best.Prize), e.Scale(tripBoundWork)), math.Inf(1)
	for more := true; more; more = d.tighten(p.ToBeat(best.Prize)) {
		least = min(least, d.bound)
	}
	return &TripBound{Least: least, Last: d.bound, Penalties: r.penalties.visit, Days: r.dayBounds, Routes: r.seen[len(r.seen)/2:], relaxation: r}
}

// DistinctDays counts the days that differ.
func (t *TripBound) DistinctDays() int { return len(t.relaxation.distinct) }

// NetBound is the completion bound for a search of one day's penalised graph, which gives no penalty back.
func (t *TripBound) NetBound(day int) exact.Bound {
	b := newCompletionBound(t.relaxation.routes[day], &t.relaxation.penalties, true)
	b.refunded = nil
	return b
}
