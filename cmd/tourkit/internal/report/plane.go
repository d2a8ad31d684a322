package report

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/geo"
)

// plane flattens the globe around a centre, which keeps distances true across a
// city. Its points are in metres east and south of the centre.
type plane struct {
	centre geo.Point
	// east and south are metres a degree.
	east, south float64
}

func newPlane(centre geo.Point) plane {
	degree := geo.Distance(geo.Point{}, geo.Point{Lat: 1})
	return plane{centre, degree * math.Cos(centre.Lat*math.Pi/180), degree}
}

func (p plane) point(at geo.Point) orb.Point {
	return orb.Point{math.Remainder(at.Lon-p.centre.Lon, 360) * p.east, (p.centre.Lat - at.Lat) * p.south}
}

func (p plane) line(points []geo.Point) orb.LineString {
	line := make(orb.LineString, len(points))
	for i, at := range points {
		line[i] = p.point(at)
	}
	return line
}

// bound is the part of the plane that a box covers.
func (p plane) bound(box geo.Box) orb.Bound {
	corner := p.point(geo.Point{Lat: box.North, Lon: box.West})
	degrees := box.East - box.West
	if degrees < 0 {
		degrees += 360
	}
	return orb.Bound{Min: corner, Max: orb.Point{corner[0] + degrees*p.east, corner[1] + (box.North-box.South)*p.south}}
}

func (p plane) place(at geo.Point, name string) place {
	point := p.point(at)
	return place{X: rounded(point[0], 1), Y: rounded(point[1], 1), Name: term.Clean(name)}
}

// simplified is a copy of a line that strays from it by at most tolerance.
func simplified(line orb.LineString, tolerance float64) orb.LineString {
	return simplify.DouglasPeucker(tolerance).LineString(line.Clone())
}

// packedLine is x and y by turns, in whole metres, each counted from the point before.
type packedLine []int

func pack(line orb.LineString) packedLine {
	packed := make(packedLine, 0, 2*len(line))
	var x, y int
	for _, point := range line {
		dx, dy := int(math.Round(point[0]))-x, int(math.Round(point[1]))-y
		packed, x, y = append(packed, dx, dy), x+dx, y+dy
	}
	return packed
}
