package streets

import (
	"math"

	"github.com/paulmach/orb"

	"tourkit/geo/internal/packed"
)

// metersNorth is the length of a millionth of a degree of latitude.
const metersNorth = orb.EarthRadius * math.Pi / 180e6

// plane is a flat map, in metres, of the surroundings of one point.
type plane struct {
	centre     packed.Point
	metersEast float64
}

func planeAt(p packed.Point) plane {
	return plane{p, metersNorth * math.Cos(float64(p.Lat)*math.Pi/180e6)}
}

func (f plane) project(p packed.Point) (x, y float64) {
	east := p.Lon - f.centre.Lon
	if east > 180e6 {
		east -= 360e6
	} else if east < -180e6 {
		east += 360e6
	}
	return float64(east) * f.metersEast, float64(p.Lat-f.centre.Lat) * metersNorth
}

// squared is the square of the distance from the centre.
func (f plane) squared(p packed.Point) float64 {
	x, y := f.project(p)
	return x*x + y*y
}

// nearestOn finds the point of a segment that is nearest to the centre, as a share of the way from a to b.
func (f plane) nearestOn(a, b packed.Point) (share, squared float64) {
	x, y := f.project(a)
	dx, dy := f.project(b)
	if dx, dy = dx-x, dy-y; a != b {
		share = min(max(-(x*dx+y*dy)/(dx*dx+dy*dy), 0), 1)
	}
	x, y = x+share*dx, y+share*dy
	return share, x*x + y*y
}

// span is the metres between near points.
func span(a, b packed.Point) float64 { return math.Sqrt(planeAt(a).squared(b)) }

type bounds struct{ low, high packed.Point }

var noBounds = bounds{packed.Point{Lat: math.MaxInt32, Lon: math.MaxInt32}, packed.Point{Lat: math.MinInt32, Lon: math.MinInt32}}

func boundsOf(points []packed.Point) bounds {
	b := noBounds
	for _, p := range points {
		b = b.union(bounds{p, p})
	}
	return b
}

func (b bounds) union(c bounds) bounds {
	return bounds{
		packed.Point{Lat: min(b.low.Lat, c.low.Lat), Lon: min(b.low.Lon, c.low.Lon)},
		packed.Point{Lat: max(b.high.Lat, c.high.Lat), Lon: max(b.high.Lon, c.high.Lon)},
	}
}

// clamp gives the point within the bounds that is nearest to p.
func (b bounds) clamp(p packed.Point) packed.Point {
	return packed.Point{Lat: min(max(p.Lat, b.low.Lat), b.high.Lat), Lon: min(max(p.Lon, b.low.Lon), b.high.Lon)}
}

// encloses counts the ring's crossings of the line from p to the east.
func encloses(ring []packed.Point, p packed.Point) (inside bool) {
	for i := 1; i < len(ring); i++ {
		a, b := ring[i-1], ring[i]
		if (a.Lat > p.Lat) != (b.Lat > p.Lat) && float64(p.Lon-a.Lon) < float64(b.Lon-a.Lon)*float64(p.Lat-a.Lat)/float64(b.Lat-a.Lat) {
			inside = !inside
		}
	}
	return inside
}
