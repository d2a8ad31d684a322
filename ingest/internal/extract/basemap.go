package extract

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/simplify"

	"tourkit/geo"
	"tourkit/geo/basemap"
)

// tolerance, in degrees, is about a metre.
const tolerance = 1e-5

// packBasemap cuts all that is drawn to the extract's box.
func (r *reader) packBasemap(shores []orb.LineString) []byte {
	box := r.Extract.Box
	frame := orb.Bound{Min: orb.Point{box.West, box.South}, Max: orb.Point{box.East, box.North}}
	return basemap.Pack(box, func(yield func(basemap.Feature) bool) {
		wanted := true
		draw := func(feature basemap.Feature) {
			wanted = wanted && (len(feature.Lines) == 0 || yield(feature))
		}
		draw(area(basemap.Sea, "", r.sea(shores, frame), frame))
		for kind := range basemap.MainRoad + 1 {
			for _, s := range r.shapes {
				if s.drawn && s.kind == kind {
					draw(area(kind, s.name, r.rings(s), frame))
				}
			}
			for _, l := range r.lines {
				if l.kind == kind {
					draw(r.stroke(l, frame))
				}
			}
		}
	})
}

func (r *reader) stroke(l line, frame orb.Bound) basemap.Feature {
	points := make(orb.LineString, len(l.nodes))
	for i, node := range l.nodes {
		p := r.nodes.point(node)
		points[i] = orb.Point{p.Lon, p.Lat}
	}
	feature := basemap.Feature{Kind: l.kind, Name: l.name.Value()}
	for _, piece := range clip.LineString(frame, simplified(points)) {
		if len(piece) > 1 {
			feature.Lines = append(feature.Lines, toPoints(piece))
		}
	}
	return feature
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
