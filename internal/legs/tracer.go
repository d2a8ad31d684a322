package legs

import (
	"math"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/geo/transit"
)

// Tracer finds each walk's line once, however many tourists take it.
type Tracer struct {
	streets   *streets.Network
	timetable *transit.Timetable
	lines     map[[2]geo.Point][]geo.Point
	stepFree  *Tracer
}

// NewTracer follows the streets and the timetable's shapes. Either may be nil.
func NewTracer(streets *streets.Network, timetable *transit.Timetable) *Tracer {
	return &Tracer{streets: streets, timetable: timetable, lines: map[[2]geo.Point][]geo.Point{}}
}

// For is the tracer of the ways that a tourist can take.
func (t *Tracer) For(tourist tourkit.Tourist) *Tracer {
	if !tourist.StepFree || t.streets == nil || !t.streets.KnowsSteps() {
		return t
	}
	if t.stepFree == nil {
		t.stepFree = NewTracer(t.streets.StepFree(), t.timetable)
	}
	return t.stepFree
}

// Part is the line of a walk or a ride, with both its ends, and whether it follows the streets or the vehicle.
// Where it cannot, it is straight. The caller must not change it.
func (t *Tracer) Part(part transit.Part) (line []geo.Point, routed bool) {
	switch {
	case part.Mode != transit.Walk && t.timetable != nil:
		return t.timetable.Shape(part), true
	case part.Mode == transit.Walk && !part.Estimated:
		line = t.walk(part.From, part.To)
	}
	if line == nil {
		return []geo.Point{part.From, part.To}, false
	}
	return line, true
}

func (t *Tracer) walk(from, to geo.Point) []geo.Point {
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
	return line
}

// Along is the line of a whole path, and whether any part of it is routed.
func (t *Tracer) Along(path Path) (line []geo.Point, routed bool) {
	line = append(line, path.Start)
	for _, part := range path.Parts {
		points, followed := t.Part(part)
		line, routed = append(line, points[1:]...), routed || followed
	}
	return line, routed
}
