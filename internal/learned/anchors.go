package learned

import (
	"slices"

	"tourkit"
	"tourkit/geo"
)

// anchors are where a day is sure to go.
type anchors struct {
	// pois lists the first POI, the last and the must-visits, each once.
	pois []int
	// places lists where those are, and then an origin or a destination that is an end.
	places []geo.Point
	// start and end are the pinned POIs' places, or else the origin and the destination, or else nil.
	start, end *geo.Point
}

func (c *City) anchorsOf(t tourkit.Tourist) anchors {
	var a anchors
	for _, id := range append([]string{t.FirstPOI, t.LastPOI}, t.MustVisit...) {
		if poi, listed := c.number[id]; listed && id != "" && !slices.Contains(a.pois, poi) {
			a.pois, a.places = append(a.pois, poi), append(a.places, c.pois[poi].Location)
		}
	}
	end := func(pinned string, place *geo.Point) *geo.Point {
		if poi, listed := c.number[pinned]; listed && pinned != "" {
			return &c.pois[poi].Location
		}
		if place != nil {
			a.places = append(a.places, *place)
		}
		return place
	}
	a.start, a.end = end(t.FirstPOI, t.Origin), end(t.LastPOI, t.Destination)
	return a
}

func (a anchors) bothEnds() bool { return a.start != nil && a.end != nil }
