package legs

import (
	"math"
	"slices"

	"tourkit/geo"
)

// mostEndWalks limits the walks kept between POIs and origins or destinations. All who share a hotel share one search.
const mostEndWalks = 1 << 23

// walksFrom gives unknown for each leg of which the streets cannot tell, and nil where there are no streets.
func (t *Table) walksFrom(place geo.Point) []int32 {
	if t.router == nil {
		return nil
	}
	return t.ends.Get(place, func() []int32 {
		legs := make([]int32, len(t.places))
		for i, walk := range t.router.From(place) {
			legs[i] = unknown
			if seconds, told := secondsOf(walk); told {
				legs[i] = seconds
			}
		}
		return legs
	})
}

// EndSeconds is the time between a day's origin or destination and each POI. With no place they are all 0.
func (t *Table) EndSeconds(place *geo.Point) []int {
	seconds := make([]int, len(t.places))
	if place != nil {
		walks := t.walksFrom(*place)
		for poi := range seconds {
			seconds[poi], _ = t.endSeconds(*place, walks, poi)
		}
	}
	return seconds
}

// End is the leg between a day's origin or destination and a POI. With no place it is zero.
func (t *Table) End(place *geo.Point, poi int) (leg Leg) {
	if place == nil {
		return leg
	}
	if leg.Seconds, leg.Estimated = t.endSeconds(*place, t.walksFrom(*place), poi); !leg.Estimated {
		leg.Meters = walkedMeters(leg.Seconds)
	}
	return leg
}

func (t *Table) endSeconds(place geo.Point, walks []int32, poi int) (seconds int, estimated bool) {
	if walks != nil && walks[poi] != unknown {
		return int(walks[poi]), false
	}
	return t.estimate(place, t.places[poi]), true
}

// TooFar gives the straight-line distance from a place to the nearest POI, and whether that takes more than so many seconds.
func (t *Table) TooFar(place geo.Point, seconds int) (meters float64, tooFar bool) {
	meters = math.Inf(1)
	for _, poi := range t.places {
		meters = min(meters, geo.Distance(place, poi))
	}
	return meters, meters > t.speed*float64(seconds)
}

// CutOff reports whether no walk joins a place to any POI.
func (t *Table) CutOff(place geo.Point) bool {
	return t.router != nil && !slices.ContainsFunc(t.walksFrom(place), func(leg int32) bool { return leg != Never })
}
