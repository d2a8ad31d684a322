package sights

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tourkit/geo"
	"tourkit/ingest/internal/osm"
)

type kind = osm.Kind

// feature is a [Feature] with its measures. Its rings and line are in metres from its centre.
type feature struct {
	id     string
	tags   tags
	centre geo.Point
	rings  []orb.Ring
	line   orb.LineString
	// area is in square metres, courtyards and all, and radius reaches its furthest point.
	area, radius float64
	// asked lists the user's types that it has.
	asked []string
	score int
}

const metersPerDegree = 111_195

func (s *Selector) newFeature(from Feature) *feature {
	f := &feature{id: from.ID, tags: from.Tags, centre: from.Centre}
	for _, asked := range s.asked {
		if key, value, _ := strings.Cut(asked, "="); f.tags[key] == value {
			f.asked = append(f.asked, asked)
		}
	}
	f.tags.clarify(from.Rings != nil)
	f.score, f.line = osm.Score(f.tags), f.measure(from.Line)
	var rings []orb.Ring
	for _, ring := range from.Rings {
		rings = append(rings, orb.Ring(f.measure(ring)))
	}
	slices.SortStableFunc(rings, func(a, b orb.Ring) int { return cmp.Compare(ringArea(b), ringArea(a)) })
	for _, ring := range rings {
		if !f.surrounds(ring[0]) {
			f.rings, f.area = append(f.rings, ring), f.area+ringArea(ring)
		}
	}
	return f
}

func ringArea(ring orb.Ring) float64 { return math.Abs(planar.Area(ring)) }

func (f *feature) measure(points []geo.Point) (line orb.LineString) {
	east := metersPerDegree * math.Cos(f.centre.Lat*math.Pi/180)
	for _, p := range points {
		at := orb.Point{(p.Lon - f.centre.Lon) * east, (p.Lat - f.centre.Lat) * metersPerDegree}
		line, f.radius = append(line, at), max(f.radius, math.Hypot(at[0], at[1]))
	}
	return line
}

func (f *feature) local(p geo.Point) orb.Point {
	return orb.Point{(p.Lon - f.centre.Lon) * metersPerDegree * math.Cos(f.centre.Lat*math.Pi/180), (p.Lat - f.centre.Lat) * metersPerDegree}
}

func (f *feature) global(at orb.Point) geo.Point {
	lon := f.centre.Lon + at[0]/(metersPerDegree*math.Cos(f.centre.Lat*math.Pi/180))
	return geo.Point{Lat: math.Round((f.centre.Lat+at[1]/metersPerDegree)*1e7) / 1e7, Lon: math.Round(lon*1e7) / 1e7}
}

func (f *feature) surrounds(at orb.Point) bool {
	return slices.ContainsFunc(f.rings, func(ring orb.Ring) bool { return planar.RingContains(ring, at) })
}

// distance is in metres from the feature, and 0 within it.
func (f *feature) distance(p geo.Point) float64 {
	at := f.local(p)
	switch {
	case f.surrounds(at):
		return 0
	case len(f.line) > 1:
		return planar.DistanceFrom(f.line, at)
	case f.rings != nil:
		return planar.DistanceFrom(orb.Polygon(f.rings), at)
	default:
		return math.Hypot(at[0], at[1])
	}
}

// points lists its corners, or else its centre.
func (f *feature) points() (points []geo.Point) {
	for _, at := range slices.Concat(orb.Ring(f.line), slices.Concat(f.rings...)) {
		points = append(points, f.global(at))
	}
	if points == nil {
		return []geo.Point{f.centre}
	}
	return points
}

// wall is how far outside an outline, in metres, a door or a shared wall may be drawn.
const wall = 2

// encloses reports whether a smaller feature lies within f, but for a fifth of its corners.
func (f *feature) encloses(other *feature) bool {
	if f.rings == nil || other.area > f.area || geo.Distance(f.centre, other.centre) > f.radius+wall {
		return false
	}
	points, outside := other.points(), 0
	for _, p := range points {
		if f.distance(p) > wall {
			if outside++; 5*outside > len(points) {
				return false
			}
		}
	}
	return true
}

func (t *sight) area() (most float64) {
	for _, f := range t.twins {
		most = max(most, f.area)
	}
	return most
}

func (t *sight) length() (meters float64) {
	for _, f := range t.twins {
		meters += planar.Length(f.line)
	}
	return meters
}

// location is the lead's centre. That of a street or of a curved beach may lie elsewhere, so they get their own nearest point.
func (t *sight) location() geo.Point {
	middle, points := t.lead.centre, t.lead.points()
	switch {
	case t.kind.Name == osm.Street:
		points, middle = nil, geo.Point{}
		for _, f := range t.twins {
			if f.line != nil {
				points = append(points, f.points()...)
			}
		}
		if points == nil {
			return t.lead.centre
		}
		for _, p := range points {
			middle.Lat, middle.Lon = middle.Lat+p.Lat/float64(len(points)), middle.Lon+p.Lon/float64(len(points))
		}
	case t.tags.has("building") || t.lead.distance(middle) <= offCentre:
		return middle
	}
	return slices.MinFunc(points, func(a, b geo.Point) int { return cmp.Compare(geo.Distance(a, middle), geo.Distance(b, middle)) })
}

// offCentre is how far outside a feature, in metres, its centre may lie and still stand for it.
const offCentre = 30

// byLatitude finds what is near a point, in a list that it has sorted.
type byLatitude[T any] struct {
	items []T
	at    func(T) geo.Point
}

func index[T any](items []T, at func(T) geo.Point) byLatitude[T] {
	return byLatitude[T]{slices.SortedStableFunc(slices.Values(items), func(a, b T) int { return cmp.Compare(at(a).Lat, at(b).Lat) }), at}
}

func (b byLatitude[T]) near(p geo.Point, meters float64) (found []T) {
	north := meters / metersPerDegree
	east := north / math.Cos(p.Lat*math.Pi/180)
	i, _ := slices.BinarySearchFunc(b.items, p.Lat-north, func(item T, lat float64) int { return cmp.Compare(b.at(item).Lat, lat) })
	for ; i < len(b.items) && b.at(b.items[i]).Lat <= p.Lat+north; i++ {
		at := b.at(b.items[i])
		if x, y := (at.Lon-p.Lon)/east, (at.Lat-p.Lat)/north; x*x+y*y <= 1 {
			found = append(found, b.items[i])
		}
	}
	return found
}
