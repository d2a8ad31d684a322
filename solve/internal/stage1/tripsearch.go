package stage1

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage1/anneal"
	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/knapsack"
	"tourkit/solve/internal/stage1/ngbound"
	"tourkit/solve/internal/stage1/packing"
	"tourkit/solve/internal/stage1/search"
)

// tripSearch finds a trip's best routes, and bounds their prize.
type tripSearch struct {
	*graph.Pool
	search.Effort
	restarts *anneal.Restarts
	proven   search.Proof
}

// quickLabels is what a proof may spend before the annealing has run.
const quickLabels = 2000

func newTripSearch(days []*graph.Graph, pinned []int, e search.Effort) *tripSearch {
	return &tripSearch{Pool: graph.NewPool(days, pinned), Effort: e}
}

// run bounds the trip after a first round of annealing, since the steps aim at the best prize known.
func (t *tripSearch) run() (search.Solution, search.Proof) {
	t.proven.PrizeBound = knapsack.TripBound(t.Pool)
	t.restarts = anneal.NewRestarts(t.Pool, t.proven.PrizeBound, t.Effort)
	if !t.settled() {
		t.packByKnapsack()
	}
	if !t.settled() {
		t.restarts.RunFirstRound(t.proven.PrizeBound)
	}
	ng := t.bound()
	if !t.settled() {
		t.restarts.RunLaterRounds(t.proven.PrizeBound)
	}
	if ng != nil && !t.settled() {
		t.packByPenalties(ng)
	}
	t.proven.Best = t.settled()
	return t.best(), t.proven
}

func (t *tripSearch) best() search.Solution { return t.restarts.Best() }

func (t *tripSearch) settled() bool {
	return t.proven.Best || t.ToBeat(t.best().Prize) >= t.proven.PrizeBound
}

// packByKnapsack needs no penalties, and proves trips with few routes. It is the only proof where ng-routes cannot be labelled.
func (t *tripSearch) packByKnapsack() {
	dayBounds := make([]float64, len(t.Days))
	for i, day := range t.Days {
		dayBounds[i] = knapsack.New(day).RouteBound()
	}
	t.pack(make([]float64, t.N), dayBounds, min(t.LabelCap, quickLabels), func(day int) exact.Bound { return knapsack.New(t.Days[day]) })
}

// bound lowers the trip's bound by ng-routes, which also show the annealing where the good days lie.
// It gives nil where it has no labels to show for that.
func (t *tripSearch) bound() *ngbound.TripBound {
	if t.settled() || t.Stop() {
		return nil
	}
	ng := ngbound.ForTrip(t.Pool, t.best(), t.Effort)
	if ng == nil {
		return nil
	}
	t.proven.PrizeBound = min(t.proven.PrizeBound, ng.Least)
	if t.restarts.Suggested = append(t.restarts.Suggested, ng.Routes...); math.IsInf(ng.Last, 0) {
		return nil
	}
	return ng
}

func (t *tripSearch) packByPenalties(ng *ngbound.TripBound) {
	t.pack(ng.Penalties, ng.Days, t.LabelCap/4/ng.DistinctDays(), ng.NetBound)
}

// pack lists the routes whose net prize is so close to their day's bound that they could be part of
// a better trip, and then tries to combine them.
func (t *tripSearch) pack(penalties, dayBounds []float64, maxLabels int, completion func(day int) exact.Bound) {
	total := 0.0
	for _, penalty := range penalties {
		total += penalty
	}
	bound := total + t.Roundoff()
	for _, dayBound := range dayBounds {
		bound += dayBound
	}
	t.proven.PrizeBound = min(t.proven.PrizeBound, bound)
	var listed []*packing.RouteSet
	for i, day := range t.Days {
		if first := slices.Index(t.Days, day); first < i {
			listed = append(listed, listed[first])
			continue
		}
		routes := packing.NewRouteSet(day, dayBounds[i]-(bound-t.ToBeat(t.best().Prize))-t.Roundoff())
		if !exact.Once(day.Penalised(penalties), routes, completion(i), maxLabels, t.Stop) {
			return
		}
		listed = append(listed, routes)
	}
	best, exhaustive := packing.Pack(t.Pool, listed, total, t.best(), packingWork*maxLabels)
	t.proven.Best = exhaustive
	t.restarts.Add(best)
}

// packingWork is how many routes the packing may try for each label that the listing may make.
const packingWork = 500
