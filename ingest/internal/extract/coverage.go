package extract

import (
	"math"

	"tourkit/geo"
)

// marginDegrees, about a kilometre, is kept around a box, so that a walk may leave it and return.
const marginDegrees = 0.01

func withMargin(box *geo.Box) *geo.Box {
	if box == nil {
		return nil
	}
	east := marginDegrees / max(0.1, math.Cos(box.South*math.Pi/180))
	wide := geo.Box{West: box.West - east, South: box.South - marginDegrees, East: box.East + east, North: box.North + marginDegrees}
	if box.West > box.East && wide.West <= wide.East {
		wide.West, wide.East = -180, 180
	}
	return &wide
}

// Reach is the extract's box, widened to hold its places. Whole ways and relations may stray from it.
func (e *Extract) Reach() geo.Box {
	box := e.Box
	for _, p := range e.Places {
		box = including(box, p.Location)
	}
	return box
}

func including(box geo.Box, p geo.Point) geo.Box {
	return geo.Box{West: min(box.West, p.Lon), South: min(box.South, p.Lat), East: max(box.East, p.Lon), North: max(box.North, p.Lat)}
}

// coverage is what the file says that it covers, within the box that was asked
// for. Where it says nothing, or claims far more, the streets' own extent stands in.
func (r *reader) coverage(stated *geo.Box) geo.Box {
	extent := geo.Box{West: 180, South: 90, East: -180, North: -90}
	for _, way := range r.walkways {
		for _, node := range way.Nodes {
			extent = including(extent, r.nodes.point(node))
		}
	}
	slack := marginDegrees / 10
	if stated != nil {
		slack += max(extent.East-extent.West, extent.North-extent.South) / 2
	}
	box := geo.Box{West: max(-180, extent.West-slack), South: max(-90, extent.South-slack), East: min(180, extent.East+slack), North: min(90, extent.North+slack)}
	for _, limit := range []*geo.Box{stated, r.Request.Box} {
		if limit == nil {
			continue
		}
		both := geo.Box{West: max(box.West, limit.West), South: max(box.South, limit.South), East: min(box.East, limit.East), North: min(box.North, limit.North)}
		if both.West < both.East && both.South < both.North {
			box = both
		}
	}
	return box
}
