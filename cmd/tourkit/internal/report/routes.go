package report

import (
	"github.com/paulmach/orb"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/internal/guide"
	"tourkit/internal/legs"
)

// routeTolerance is in metres.
const routeTolerance = 1

// packedRide is what scripts/rides.js draws.
type packedRide struct {
	Line   packedLine `json:"line"`
	Colour string     `json:"colour"`
}

// colouredLeg is a ride, by its index in a [legTable].
type colouredLeg struct {
	Leg    int    `json:"leg"`
	Colour string `json:"colour"`
}

// legTable holds the line of each walk and ride once, since many tourists take the same.
type legTable struct {
	flat   plane
	tracer *legs.Tracer
	index  map[legKey]int
	lines  []packedLine
	// passed holds the points of all the lines.
	passed orb.MultiPoint
}

type legKey struct {
	from, to geo.Point
	route    string
	stepFree bool
}

func newLegTable(flat plane, tracer *legs.Tracer) *legTable {
	return &legTable{flat: flat, tracer: tracer, index: map[legKey]int{}}
}

// add gives the index in lines of each part of a tourist's path, and which of them are rides.
func (t *legTable) add(tourist tourkit.Tourist, path legs.Path) (indices []int, rides []colouredLeg) {
	for _, part := range path.Parts {
		key := legKey{part.From, part.To, part.RouteID, tourist.StepFree}
		if _, known := t.index[key]; !known {
			line := traced(t.flat, t.tracer.For(tourist), part)
			t.index[key], t.lines, t.passed = len(t.lines), append(t.lines, pack(line)), append(t.passed, line...)
		}
		if indices = append(indices, t.index[key]); part.Mode != transit.Walk {
			rides = append(rides, colouredLeg{t.index[key], guide.Colour(part)})
		}
	}
	return indices, rides
}

func traced(flat plane, tracer *legs.Tracer, part transit.Part) orb.LineString {
	points, _ := tracer.Part(part)
	return simplified(flat.line(points), routeTolerance)
}
