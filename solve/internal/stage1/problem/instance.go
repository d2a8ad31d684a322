// Package problem states one tourist's orienteering problem, and the rules by which a day is timed.
// Every search advances the same [Clock] stop by stop, so a new rule is written once, in timetable.go.
package problem

import (
	"slices"

	"tourkit/internal/hours"
	"tourkit/internal/parallel"
)

// Never is the length of a leg or a stay that cannot be made. A few can be
// added without overflow.
const Never = 1 << 28

// Tolerance is the difference within which two profits are equal.
const Tolerance = 1e-9

// Instance is one tourist's orienteering problem. POIs are numbered from 0, and
// times are counted from the tourist's start.
type Instance struct {
	Profit []float64
	Stay   []int
	// Legs[i][j] is the trip from i to j. It need not be symmetric or obey the triangle inequality.
	Legs [][]int32
	// FromStart and ToEnd are the legs before a first and after a last stop.
	FromStart, ToEnd []int
	Budget           int
	// Must lists the POIs that every itinerary visits, each once.
	Must []int
	// Open, where not nil, lists each POI's periods in order. A visit lies wholly inside one.
	Open  [][]hours.Period
	Break Break
	// MaxTravel, where not nil, is the most that the legs may add up to, the first and last included.
	MaxTravel *int
	// MinStops and MaxStops limit the number of stops. Zero is no limit.
	MinStops, MaxStops int
	Quotas
	// Timed, where not nil, has the real legs. Those above are then lower bounds.
	Timed *Timed
	// Poll may abandon a search, also where that has no context or nothing to give yet.
	Poll parallel.Poll
}

// Break is a pause of some Length that lies wholly between Open and Close, which may be before the
// start. It comes after a stop, the last included, and before the next leg. A day needs none if it
// ends by Open, or if Close is less than Length after its start. The zero value is no break.
type Break struct{ Length, Open, Close int }

// Itinerary is one or more distinct POIs in order.
type Itinerary struct {
	POIs     []int
	Duration int
	Profit   float64
}

// ProfitOf adds up the profits of pois.
func (in *Instance) ProfitOf(pois []int) float64 {
	total := 0.0
	for _, poi := range pois {
		total += in.Profit[poi]
	}
	return total
}

// RestrictedTo is the instance in which no other POIs can be visited.
func (in *Instance) RestrictedTo(pois []int) *Instance {
	smaller := *in
	smaller.Stay = slices.Repeat([]int{Never}, len(in.Stay))
	for _, poi := range pois {
		smaller.Stay[poi] = in.Stay[poi]
	}
	return &smaller
}
