package stage1

import (
	"tourkit/solve/internal/stage1/heuristic"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

const (
	// Never is the length of a leg or a stay that cannot be made.
	Never = problem.Never
	// NoKind is the kind of a POI that is under no quota.
	NoKind = problem.NoKind
	// Tolerance is the difference within which two profits are equal.
	Tolerance = problem.Tolerance
)

type (
	// Instance is one tourist's orienteering problem.
	Instance = problem.Instance
	// Timed is the legs that one matrix cannot state.
	Timed = problem.Timed
	// LegSet is the fields of an instance that concern its legs.
	LegSet = problem.LegSet
	// Break is a pause that a day must take within some window.
	Break = problem.Break
	// Quotas limit a day's stops of each kind.
	Quotas = problem.Quotas
	// Itinerary is one or more distinct POIs in order.
	Itinerary = problem.Itinerary
	// Timetable is when each part of a day happens.
	Timetable = problem.Timetable
	// Front is a tourist's Pareto front, in order of rising duration and profit.
	Front = search.Front
)

// Neighbours visits the itineraries that are one move away from pois, as [heuristic.Neighbours] describes.
func Neighbours(in *Instance, pois []int, leastProfit func() float64, visit func(pois []int)) {
	heuristic.Neighbours(in, pois, leastProfit, visit)
}
