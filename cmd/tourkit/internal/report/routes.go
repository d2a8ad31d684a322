package report

import (
	"github.com/paulmach/orb"

	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/internal/legs"
)

// routeTolerance is in metres.
const routeTolerance = 1

// legTable holds each leg's line once, since many tourists take the same legs.
type legTable struct {
	flat   plane
	tracer *legs.Tracer
	index  map[[2]geo.Point]int
	lines  []packedLine
	// passed holds the points of all the lines.
	passed orb.MultiPoint
}

func newLegTable(flat plane, walkways *streets.Network) *legTable {
	return &legTable{flat: flat, tracer: legs.NewTracer(walkways), index: map[[2]geo.Point]int{}}
}

// add gives the index in lines of each leg between the places.
func (t *legTable) add(places []geo.Point) (indices []int) {
	for i := 1; i < len(places); i++ {
		ends := [2]geo.Point{places[i-1], places[i]}
		if _, known := t.index[ends]; !known {
			points, _ := t.tracer.Leg(ends[0], ends[1])
			line := simplified(t.flat.line(points), routeTolerance)
			t.index[ends], t.lines, t.passed = len(t.lines), append(t.lines, pack(line)), append(t.passed, line...)
		}
		indices = append(indices, t.index[ends])
	}
	return indices
}
