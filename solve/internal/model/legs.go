package model

import (
	"math"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage1"
)

// unknown marks a leg that has no time yet.
const unknown = -1

// findLegs takes each leg from the first that knows it: a measured time, the streets, a stored estimate, a straight line.
func (c *City) findLegs(city *tourkit.City) {
	c.legs, c.measured = make([][]int32, len(c.POIs)), make([][]bool, len(c.POIs))
	for i := range c.POIs {
		c.legs[i], c.measured[i] = slices.Repeat([]int32{unknown}, len(c.POIs)), make([]bool, len(c.POIs))
		c.legs[i][i] = 0
	}
	for _, trip := range city.Travel {
		from, fromOK := c.number[trip.From]
		to, toOK := c.number[trip.To]
		if !fromOK || !toOK {
			continue
		}
		c.legs[from][to], c.measured[from][to] = int32(min(trip.Seconds, stage1.Never)), !trip.Estimated
		if trip.NoRoute {
			c.legs[from][to] = stage1.Never
		}
	}
	if network := city.Walkways(); network != nil {
		c.routeLegs(network)
	}
	for i, from := range c.POIs {
		for j, to := range c.POIs[:i] {
			if there, back := &c.legs[i][j], &c.legs[j][i]; *there == unknown || *back == unknown {
				seconds := int32(c.estimate(from.Location, to.Location))
				*there, *back = known(*there, seconds), known(*back, seconds)
			}
		}
	}
}

func known(leg, otherwise int32) int32 {
	if leg == unknown {
		return otherwise
	}
	return leg
}

// routeLegs searches only from the POIs that lack a time which the streets could give.
func (c *City) routeLegs(network *streets.Network) {
	places, covered := make([]geo.Point, len(c.POIs)), make([]bool, len(c.POIs))
	for i, poi := range c.POIs {
		places[i], covered[i] = poi.Location, network.Covers(poi.Location)
	}
	c.router = network.To(places)
	// A POI off the streets takes no search, and settles both directions.
	for from := range places {
		if !covered[from] {
			for to, walk := range c.router.From(places[from]) {
				c.offer(from, to, walk)
				c.offer(to, from, walk)
			}
		}
	}
	parallel.Each(0, len(places), func(from int) {
		if !covered[from] || !c.lacksLeg(from, covered) {
			return
		}
		for to, walk := range c.router.From(places[from]) {
			c.offer(from, to, walk)
		}
	})
}

func (c *City) lacksLeg(from int, among []bool) bool {
	for to, measured := range c.measured[from] {
		if !measured && to != from && among[to] {
			return true
		}
	}
	return false
}

func (c *City) offer(from, to int, walk streets.Walk) {
	if seconds, told := secondsOf(walk); told && from != to && !c.measured[from][to] {
		c.legs[from][to], c.measured[from][to] = seconds, true
	}
}

func secondsOf(walk streets.Walk) (seconds int32, told bool) {
	if walk.NoRoute {
		return stage1.Never, true
	}
	return int32(min(walk.Seconds(), stage1.Never)), walk.Routed
}

func (c *City) estimate(from, to geo.Point) int {
	return int(min(math.Round(geo.Distance(from, to)/c.speed), stage1.Never))
}

// Leg is the trip between two POIs, by id. It is stage1.Never where there is no route.
func (c *City) Leg(from, to string) int { return int(c.legs[c.number[from]][c.number[to]]) }

// Estimated reports whether the leg between two POIs, by number, comes from a distance.
func (c *City) Estimated(from, to int) bool { return !c.measured[from][to] }
