package extract

import (
	"iter"
	"slices"
	"strings"
	"unique"

	"tourkit/geo/basemap"
	"tourkit/geo/streets"
	"tourkit/ingest/internal/osmfile"
)

// line is a street or a stream to draw.
type line struct {
	kind  basemap.Kind
	name  unique.Handle[string]
	nodes []int32
}

// addLines keeps a way for walking, for drawing, or for both.
func (r *reader) addLines(e *osmfile.Element) {
	kind, drawn := lineKind(e.Tags)
	walked := walkable(e.Tags)
	if !drawn && !walked {
		return
	}
	switch {
	case drawn && kind >= basemap.Road:
		r.MainRoads++
	case kind == basemap.Street || e.Tags.Get("highway") == "service":
		r.SideStreets++
	}
	for nodes := range r.stretches(e.Nodes) {
		if drawn {
			r.lines = append(r.lines, line{kind, unique.Make(strings.ToValidUTF8(e.Tags.Get("name"), "\uFFFD")), nodes})
		}
		if walked {
			r.addWalkway(nodes, walkway(e.Tags))
		}
	}
}

// stretches numbers a way's nodes, and cuts it where the extract lacks some.
func (r *reader) stretches(ids []int64) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		for len(ids) > 0 {
			r.numbers = r.numbers[:0]
			for found := true; found && len(ids) > 0; ids = ids[1:] {
				var number int32
				if number, found = r.nodes.find(ids[0]); found {
					r.numbers = append(r.numbers, number)
				}
			}
			if len(r.numbers) > 1 && !yield(slices.Clone(r.numbers)) {
				return
			}
		}
	}
}

// addWalkway cuts a way at its shut gates.
func (r *reader) addWalkway(nodes []int32, way streets.Way) {
	start := 0
	for i := range len(nodes) + 1 {
		if i == len(nodes) || r.gates[nodes[i]] {
			if i-start > 1 {
				way.Nodes = nodes[start:i]
				r.walkways = append(r.walkways, way)
			}
			start = i + 1
		}
	}
}
