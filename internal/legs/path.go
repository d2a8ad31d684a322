package legs

import (
	"tourkit/geo"
	"tourkit/geo/transit"
)

// Path is the whole way of a day. A leg on foot is one part, of which only the mode and the ends are set.
type Path struct {
	Start geo.Point
	Parts []transit.Part
}

// PathOf goes through one or more stops, between an origin and a destination that may be nil. ridden has the parts of
// the leg to each stop and then of the final one, or nil for a walk.
func PathOf(origin *geo.Point, stops []geo.Point, destination *geo.Point, ridden [][]transit.Part) Path {
	path, at := Path{Start: stops[0], Parts: make([]transit.Part, 0, len(ridden))}, origin
	if origin != nil {
		path.Start = *origin
	}
	for i, parts := range ridden {
		to := destination
		if i < len(stops) {
			to = &stops[i]
		}
		if at != nil && to != nil {
			if len(parts) == 0 {
				parts = []transit.Part{{Mode: transit.Walk, From: *at, To: *to}}
			}
			path.Parts = append(path.Parts, parts...)
		}
		at = to
	}
	return path
}
