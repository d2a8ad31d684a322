package parquetfile

import (
	"math"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

	"tourkit/geo"
	"tourkit/internal/lazyregexp"
)

// margin, in degrees, covers the rounding of 32-bit statistics.
const margin = 1e-4

// isOutside reports whether a group's statistics put all its rows outside the
// box. Where a row has both a shape and plain coordinates, both must be outside.
func (f *File) isOutside(group int, box geo.Box) bool {
	lats, lons := f.named("lat", "latitude"), f.named("lon", "lng", "long", "longitude")
	plain, shaped := len(lats)+len(lons) > 0, f.Shape >= 0 && f.System.Degrees
	if plain {
		// A column of hemispheres may change a coordinate's sign.
		signed := !slices.ContainsFunc(f.Names, hemisphere().MatchString)
		if len(lats) != 1 || len(lons) != 1 || !signed || !apart(f.extent(group, lons[0], lats[0], lons[0], lats[0]), box) {
			return false
		}
	}
	if shaped {
		return apart(f.shapeExtent(group), box)
	}
	return plain
}

var hemisphere = lazyregexp.New(`(?i)(lat|lon).*ref$`)

func (f *File) named(names ...string) (leaves []*parquet.Column) {
	for _, c := range f.columns {
		if slices.Contains(names, strings.ToLower(c.name)) {
			leaves = append(leaves, c.leaf)
		}
	}
	return leaves
}

// apart is false for an extent that is not known, which is NaN.
func apart(extent, box geo.Box) bool {
	west, east := extent.East < box.West-margin, extent.West > box.East+margin
	switch {
	case extent.North < box.South-margin || extent.South > box.North+margin:
		return true
	case extent.West > extent.East: // It crosses the antimeridian.
		return false
	case box.West > box.East:
		return west && east
	default:
		return west || east
	}
}

func (f *File) shapeExtent(group int) geo.Box {
	g := f.geometry
	if !g.column.Leaf() {
		return f.extent(group, g.x, g.y, g.x, g.y)
	}
	if b := f.file.Metadata().RowGroups[group].Columns[g.column.Index()].MetaData.GeospatialStatistics.BBox; b.XMin != 0 || b.XMax != 0 {
		return geo.Box{West: b.XMin, South: b.YMin, East: b.XMax, North: b.YMax}
	}
	return f.extent(group, f.covering("xmin"), f.covering("ymin"), f.covering("xmax"), f.covering("ymax"))
}

// covering finds the column for one side of each shape's box, or gives nil.
func (f *File) covering(side string) *parquet.Column {
	path, stated := f.geometry.Covering.BBox[side]
	if !stated {
		path = []string{"bbox", side}
	}
	c := f.file.Root()
	for i := 0; i < len(path) && c != nil; i++ {
		c = c.Column(path[i])
	}
	return c
}

func (f *File) extent(group int, west, south, east, north *parquet.Column) (extent geo.Box) {
	extent.West, _ = f.bounds(group, west)
	extent.South, _ = f.bounds(group, south)
	_, extent.East = f.bounds(group, east)
	_, extent.North = f.bounds(group, north)
	return extent
}

// bounds gives NaN where they are not stated, or some row has no value.
func (f *File) bounds(group int, c *parquet.Column) (least, most float64) {
	if c != nil && c.Leaf() {
		chunk := f.file.RowGroups()[group].ColumnChunks()[c.Index()].(*parquet.FileColumnChunk)
		switch low, high, stated := chunk.Bounds(); {
		case !stated || chunk.NullCount() > 0:
		case low.Kind() == parquet.Double:
			return low.Double(), high.Double()
		case low.Kind() == parquet.Float:
			return float64(low.Float()), float64(high.Float())
		}
	}
	return math.NaN(), math.NaN()
}
