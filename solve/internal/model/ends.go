package model

import (
	"slices"
	"sync"

	"tourkit/geo"
	"tourkit/solve/internal/stage1"
)

// endWalks holds the walks between each POI and the origins and destinations seen so
// far, so that all who share a hotel share one search.
type endWalks struct {
	lock  sync.Mutex
	walks map[geo.Point]func() []int32
}

// walksFrom gives unknown for each leg of which the streets cannot tell.
func (c *City) walksFrom(place geo.Point) []int32 {
	c.ends.lock.Lock()
	walks := c.ends.walks[place]
	if walks == nil {
		walks = sync.OnceValue(func() []int32 {
			legs := make([]int32, len(c.POIs))
			for i, walk := range c.router.From(place) {
				legs[i] = unknown
				if seconds, told := secondsOf(walk); told {
					legs[i] = seconds
				}
			}
			return legs
		})
		c.ends.walks[place] = walks
	}
	c.ends.lock.Unlock()
	return walks()
}

// endLegs gives the leg between one end of the day and each POI that may be next to it.
func (c *City) endLegs(place *geo.Point, pinned string) []int {
	legs := make([]int, len(c.POIs))
	var walks []int32
	if place != nil && c.router != nil {
		walks = c.walksFrom(*place)
	}
	for i, poi := range c.POIs {
		switch {
		case pinned != "" && pinned != poi.ID:
			legs[i] = stage1.Never
		case walks != nil && walks[i] != unknown:
			legs[i] = int(walks[i])
		case place != nil:
			legs[i] = c.estimate(*place, poi.Location)
		}
	}
	return legs
}

// EndEstimated reports whether there is a place, and its leg to or from a POI comes from a distance.
func (c *City) EndEstimated(place *geo.Point, poi int) bool {
	return place != nil && (c.router == nil || c.walksFrom(*place)[poi] == unknown)
}

// CutOff reports whether no walk joins a place to any POI.
func (c *City) CutOff(place geo.Point) bool {
	return c.router != nil && !slices.ContainsFunc(c.walksFrom(place), func(leg int32) bool { return leg != stage1.Never })
}
