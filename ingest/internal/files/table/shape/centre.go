// Package shape finds the centroid of a geometry, and tells degrees from
// projected coordinates. Its WKT and WKB readers are written here because orb's
// take no heights or measures, which GIS exports usually have, and follow
// nesting without a limit.
package shape

import (
	"errors"
	"math"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

const maxDepth = 64

var errTooDeep = errors.New("the shape is nested too deeply")

// Centre gathers the parts of a geometry. As in any GIS, only those of the
// highest dimension count: areas, or else lines, or else points.
type Centre struct {
	points, lines, areas moment
	// first is the first vertex. Longitudes are taken within 180° of it, so a
	// shape that crosses the antimeridian stays in one piece.
	first    orb.Point
	vertices int
}

// moment is a weighted sum of positions.
type moment struct{ x, y, weight float64 }

func (m *moment) add(p orb.Point, weight float64) {
	if weight != 0 {
		m.x, m.y, m.weight = m.x+p[0]*weight, m.y+p[1]*weight, m.weight+weight
	}
}

// AddPoint adds a point. WKB writes an empty one as NaN.
func (c *Centre) AddPoint(p orb.Point) {
	if !math.IsNaN(p[0]) || !math.IsNaN(p[1]) {
		c.addVertices([]orb.Point{p})
	}
}

// AddLine adds a line, and may change its vertices.
func (c *Centre) AddLine(line []orb.Point) {
	c.addVertices(line)
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		c.lines.add(orb.Point{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}, planar.Distance(a, b))
	}
}

// AddRing adds the outline of an area or of a hole in one, and may change its vertices.
func (c *Centre) AddRing(ring []orb.Point, hole bool) {
	if c.AddLine(ring); len(ring) < 3 {
		return
	}
	centre, area := planar.CentroidArea(orb.Ring(ring))
	if area = math.Abs(area); hole {
		area = -area
	}
	c.areas.add(centre, area)
}

func (c *Centre) addVertices(part []orb.Point) {
	if len(part) == 0 {
		return
	}
	if c.vertices == 0 {
		c.first = part[0]
	}
	c.vertices += len(part)
	previous, shift := c.first[0], 0.0
	for i := range part {
		// An edge from -180 to 180 is the rim of the map, as round Antarctica.
		if gap := part[i][0] - previous; inDegrees(part[i]) && math.Abs(gap) > 180 && (i == 0 || math.Abs(math.Abs(gap)-360) > 1e-6) {
			shift -= math.Copysign(360, gap)
		}
		previous = part[i][0]
		part[i][0] += shift
		c.points.add(part[i], 1)
	}
}

func inDegrees(p orb.Point) bool { return math.Abs(p[0]) <= 180.001 && math.Abs(p[1]) <= 90.001 }

// Point gives the centroid to seven decimals, but a lone point as it is. A shape
// with no vertex has none.
func (c *Centre) Point() (at orb.Point, found bool) {
	if c.vertices <= 1 {
		return c.first, c.vertices == 1
	}
	m := c.points
	if c.areas.weight > 0 {
		m = c.areas
	} else if c.lines.weight > 0 {
		m = c.lines
	}
	x, y := m.x/m.weight, m.y/m.weight
	if inDegrees(c.first) {
		x = math.Remainder(x, 360)
	}
	return orb.Point{math.Round(x*1e7) / 1e7, math.Round(y*1e7) / 1e7}, true
}

// Text gives the centroid, or empty text where there is none.
func (c *Centre) Text() (lat, lon string) {
	at, found := c.Point()
	if !found {
		return "", ""
	}
	decimals := 7
	if c.vertices == 1 {
		decimals = -1
	}
	return strconv.FormatFloat(at.Lat(), 'f', decimals, 64), strconv.FormatFloat(at.Lon(), 'f', decimals, 64)
}
