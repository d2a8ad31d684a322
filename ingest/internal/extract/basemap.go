package extract

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/simplify"

	"tourkit/geo"
	"tourkit/geo/basemap"
)

// tolerance, in degrees, is about a metre.
const tolerance = 1e-5

// drawBasemap cuts all that is drawn to the extract's box, and packs it.
func (r *reader) drawBasemap(shores []orb.LineString) (err error) {
	box := r.Extract.Box
	frame := orb.Bound{Min: orb.Point{box.West, box.South}, Max: orb.Point{box.East, box.North}}
	features := make([]basemap.Feature, 0, 1+len(r.shapes)+len(r.lines))
	features = append(features, area(basemap.Sea, "", r.sea(shores, frame), frame))
	for _, s := range r.shapes {
		if s.drawn {
			features = append(features, area(s.kind, s.name, r.rings(s), frame))
		}
	}
	var points orb.LineString
	for _, l := range r.lines {
		points = points[:0]
		for _, node := range l.nodes {
			p := r.nodes.point(node)
			points = append(points, orb.Point{p.Lon, p.Lat})
		}
		feature := basemap.Feature{Kind: l.kind, Name: l.name}
		for _, piece := range clip.LineString(frame, simplified(points)) {
			if len(piece) > 1 {
				feature.Lines = append(feature.Lines, toPoints(piece))
			}
		}
		features = append(features, feature)
	}
	features = slices.DeleteFunc(features, func(f basemap.Feature) bool { return len(f.Lines) == 0 })
	slices.SortStableFunc(features, func(a, b basemap.Feature) int { return cmp.Compare(a.Kind, b.Kind) })
	r.Features = len(features)
	r.Basemap, err = (&basemap.Map{Box: box, Features: features}).MarshalBinary()
	return err
}

func area(kind basemap.Kind, name string, rings []orb.Ring, frame orb.Bound) basemap.Feature {
	feature := basemap.Feature{Kind: kind, Name: name}
	for _, ring := range rings {
		if line := simplified(orb.LineString(clip.Ring(frame, ring.Clone()))); len(line) > 3 {
			feature.Lines = append(feature.Lines, toPoints(line))
		}
	}
	return feature
}

// simplified overwrites the line.
func simplified(line orb.LineString) orb.LineString {
	return simplify.DouglasPeucker(tolerance).LineString(line)
}

func toLine(points []geo.Point) orb.LineString {
	line := make(orb.LineString, len(points))
	for i, p := range points {
		line[i] = orb.Point{p.Lon, p.Lat}
	}
	return line
}

func toPoints(line orb.LineString) []geo.Point {
	points := make([]geo.Point, len(line))
	for i, p := range line {
		points[i] = geo.Point{Lat: p.Lat(), Lon: p.Lon()}
	}
	return points
}
