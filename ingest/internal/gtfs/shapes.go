package gtfs

import (
	"cmp"
	"math"
	"slices"

	"tourkit/geo"
)

var shapesTable = layout{name: "shapes", needed: 4, dispensable: true, columns: []string{"shape_id", "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence"}}

// readShapes fills those of the kept trips. One that the table lacks stays empty.
func (r *feedReader) readShapes() error {
	const id, position, sequence = 0, 1, 3
	type vertex struct {
		geo.Point
		sequence int
	}
	shapes := make([][]vertex, len(r.Feed.Shapes))
	err := r.read(shapesTable, maxRows, func(row *row) bool {
		shape, wanted := r.shapes[row.cell(id)]
		if !wanted {
			return false
		}
		if v := (vertex{row.point(position), row.number(sequence, math.MaxInt32, required)}); row.fault == "" {
			shapes[shape] = append(shapes[shape], v)
		}
		return true
	})
	for i, vertices := range shapes {
		slices.SortStableFunc(vertices, func(a, b vertex) int { return cmp.Compare(a.sequence, b.sequence) })
		for _, v := range vertices {
			r.Feed.Shapes[i] = append(r.Feed.Shapes[i], v.Point)
		}
		r.Feed.Shapes[i], shapes[i] = slices.Compact(r.Feed.Shapes[i]), nil
	}
	return err
}
