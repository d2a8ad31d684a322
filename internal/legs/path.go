package legs

import (
	"slices"

	"tourkit/geo"
	"tourkit/geo/transit"
)

// Path is a day's legs in order, each as its parts. A leg on foot is one walk, of which only the ends are set.
type Path [][]transit.Part

// PathOf joins a day's [Places]. ridden has the parts of the leg to each stop and then of the final one, or nil for a walk.
func PathOf(origin *geo.Point, stops []geo.Point, destination *geo.Point, ridden [][]transit.Part) (path Path) {
	places := Places(origin, stops, destination)
	if origin == nil {
		ridden = ridden[1:]
	}
	for i := 1; i < len(places); i++ {
		if path = append(path, ridden[i-1]); len(ridden[i-1]) == 0 {
			path[i-1] = []transit.Part{{Mode: transit.Walk, From: places[i-1], To: places[i]}}
		}
	}
	return path
}

// Parts lists those of all the legs.
func (p Path) Parts() []transit.Part { return slices.Concat(p...) }
