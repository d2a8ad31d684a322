package parquetfile

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
	"github.com/paulmach/orb"

	"tourkit/ingest/internal/files/table/shape"
)

// geometry is the file's main column of shapes.
type geometry struct {
	column *parquet.Column
	// x and y are its leaves where it is GeoArrow and not WKB.
	x, y *parquet.Column
	geoColumn
}

// geoColumn is GeoParquet's description of a column.
type geoColumn struct {
	Encoding string
	CRS      json.RawMessage
	Covering struct {
		// BBox gives the path of the column for each of xmin, ymin, xmax and ymax.
		BBox map[string][]string
	}
}

// findGeometry goes by GeoParquet's metadata, or else by a column's type or name.
func (f *File) findGeometry() error {
	g, root := &f.geometry, f.file.Root()
	var described struct {
		Primary string `json:"primary_column"`
		Columns map[string]geoColumn
	}
	if text, found := f.file.Lookup("geo"); found {
		if err := json.Unmarshal([]byte(text), &described); err != nil {
			return fmt.Errorf("its GeoParquet metadata: %w", err)
		}
		g.column, g.geoColumn = root.Column(described.Primary), described.Columns[described.Primary]
	}
	if at := slices.IndexFunc(root.Columns(), holdsWKB); g.column == nil && at >= 0 {
		g.column = root.Columns()[at]
	}
	if g.column == nil {
		return nil
	}
	f.System = shape.ParseSystem(cmp.Or(string(g.CRS), f.systemOf(g.column)))
	vertex := g.column
	for len(vertex.Columns()) == 1 {
		vertex = vertex.Columns()[0]
	}
	if g.x, g.y = vertex.Column("x"), vertex.Column("y"); !isBinary(g.column) && (!isDouble(g.x) || !isDouble(g.y)) {
		g.column = nil // It is then read as any other column, which suits WKT.
	}
	return nil
}

func isBinary(c *parquet.Column) bool {
	if !c.Leaf() || c.Repeated() || c.Type().Kind() != parquet.ByteArray {
		return false
	}
	_, isText := logicalType(c.Type()).(*format.StringType)
	return !isText
}

func isDouble(c *parquet.Column) bool {
	return c != nil && c.Leaf() && c.Type().Kind() == parquet.Double
}

func holdsWKB(c *parquet.Column) bool {
	if !isBinary(c) {
		return false
	}
	switch logicalType(c.Type()).(type) {
	case *format.GeometryType, *format.GeographyType:
		return true
	default:
		return slices.Contains([]string{"geometry", "geom", "the_geom", "wkb", "wkb_geometry", "geometry_wkb"}, strings.ToLower(c.Name()))
	}
}

// systemOf gives the system that a column's own type states.
func (f *File) systemOf(c *parquet.Column) (system string) {
	if !c.Leaf() {
		return ""
	}
	switch t := logicalType(c.Type()).(type) {
	case *format.GeometryType:
		system = t.CRS
	case *format.GeographyType:
		system = t.CRS
	}
	if key, found := strings.CutPrefix(system, "projjson:"); found {
		system, _ = f.file.Lookup(key)
	}
	return system
}

func (f *File) addGeometry() {
	f.Shape, f.Names = len(f.Names), append(f.Names, "", "")
	if g := f.geometry; g.column.Leaf() {
		f.columns = append(f.columns, column{leaf: g.column, role: roleWKB})
	} else {
		f.columns = append(f.columns, column{leaf: g.x, role: roleX}, column{leaf: g.y, role: roleY})
	}
}

// addCentre adds two cells, and leaves the second to be ended.
func (b *block) addCentre(centre *shape.Centre) {
	at, found := centre.Point()
	if found {
		b.bytes = appendDouble(b.bytes, at.Lat())
	}
	if b.endCell(); found {
		b.bytes = appendDouble(b.bytes, at.Lon())
	}
}

func (r *Rows) addWKB(v *parquet.Value) (fault error) {
	var centre shape.Centre
	if !v.IsNull() && len(v.ByteArray()) > 0 {
		centre, fault = shape.FromWKB(v.ByteArray())
	}
	r.block.addCentre(&centre)
	return fault
}

// addVertices reads GeoArrow, in which a vertex that repeats at the deepest level
// goes on with its line, and one that repeats a level higher starts another.
func (r *Rows) addVertices(xs, ys *cursor, deepest int) error {
	const vertexSize = 16
	var centre shape.Centre
	var part []orb.Point
	hole := false
	endPart := func() {
		if strings.HasSuffix(r.geometry.Encoding, "polygon") {
			centre.AddRing(part, hole)
		} else {
			centre.AddLine(part)
		}
		part = part[:0]
	}
	for first := true; first || xs.repeats(); first = false {
		x, y := xs.take(), ys.take()
		if level := x.RepetitionLevel(); level < deepest || r.geometry.Encoding == "multipoint" {
			endPart()
			hole = level > 0 && level == deepest-1
		}
		if !x.IsNull() && !y.IsNull() && !math.IsNaN(x.Double()) {
			part = append(part, orb.Point{x.Double(), y.Double()})
		}
		if len(part)*vertexSize > r.longest {
			return ErrTooLong
		}
	}
	endPart()
	r.block.addCentre(&centre)
	return ys.err
}
