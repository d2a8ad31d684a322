package legs

import (
	"math"
	"slices"

	"tourkit/geo"
	"tourkit/geo/streets"
)

// Tracer finds each leg's line once, however many tourists take it.
type Tracer struct {
	streets *streets.Network
	lines   map[[2]geo.Point][]geo.Point
}

// NewTracer follows the streets, which may be nil.
func NewTracer(streets *streets.Network) *Tracer {
	return &Tracer{streets, map[[2]geo.Point][]geo.Point{}}
}

// Leg is the line from one place to the next, both included, and whether it follows
// the streets. Where they have no route it is straight. The caller must not change it.
func (t *Tracer) Leg(from, to geo.Point) (line []geo.Point, routed bool) {
	line, known := t.lines[[2]geo.Point{from, to}]
	if !known && t.streets != nil && from != to {
		line = t.streets.Path(from, to)
		// Streets are known to a millionth of a degree. The ends stay as they were given.
		for i := 1; i < len(line)-1; i++ {
			line[i] = geo.Point{Lat: math.Round(line[i].Lat*1e6) / 1e6, Lon: math.Round(line[i].Lon*1e6) / 1e6}
		}
		line = slices.Compact(line)
		t.lines[[2]geo.Point{from, to}] = line
	}
	if line == nil {
		return []geo.Point{from, to}, false
	}
	return line, true
}

// Through is the line through one or more places in turn, and whether any leg follows the streets.
func (t *Tracer) Through(places []geo.Point) (line []geo.Point, routed bool) {
	line = append(line, places[0])
	for i, to := range places[1:] {
		leg, onStreets := t.Leg(places[i], to)
		line, routed = append(line, leg[1:]...), routed || onStreets
	}
	return line, routed
}

// Places puts a day's stops between its origin and its destination, which may be nil.
func Places(origin *geo.Point, stops []geo.Point, destination *geo.Point) []geo.Point {
	var places []geo.Point
	if origin != nil {
		places = append(places, *origin)
	}
	places = append(places, stops...)
	if destination != nil {
		places = append(places, *destination)
	}
	return places
}
