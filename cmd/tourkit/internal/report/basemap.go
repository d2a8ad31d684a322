package report

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/quadtree"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/geo/basemap"
)

// About the most bytes that a page spends on its basemap.
const (
	reportMapBytes = 2_500_000
	dayMapBytes    = 700_000
)

const (
	// leastMargin is how many metres of map lie beyond the outermost place, at least.
	leastMargin = 2000
	// leastReach is the reach below which a layer is left out, since only scraps of it would show.
	leastReach = 150
)

// ground is the part of a basemap that lies around some places, on a plane.
type ground struct {
	bound  orb.Bound
	shapes map[basemap.Kind][]shape
}

type shape struct {
	name  string
	lines orb.MultiLineString
	// away is at most the distance to the nearest place.
	away float64
}

// newGround keeps what surrounds the places, in as much detail as fits in mostBytes.
// It is nil where the map is, or lies elsewhere.
func newGround(m *basemap.Map, flat plane, places orb.MultiPoint, mostBytes int) *ground {
	if m == nil || len(places) == 0 {
		return nil
	}
	around, covered := places.Bound(), flat.bound(m.Box)
	around = around.Pad(max(leastMargin, diagonal(around)/3))
	if !around.Intersects(covered) {
		return nil
	}
	whole := ground{bound: clip.Bound(around, covered), shapes: map[basemap.Kind][]shape{}}
	away := distanceTo(places)
	for _, feature := range m.Features {
		var lines orb.MultiLineString
		for _, line := range feature.Lines {
			lines = append(lines, flat.line(line))
		}
		if lines = clipped(lines, feature.Kind, whole.bound); len(lines) == 0 {
			continue
		}
		for i, line := range lines {
			lines[i] = thinnedWithDistance(line, away)
		}
		box := lines.Bound()
		whole.shapes[feature.Kind] = append(whole.shapes[feature.Kind], shape{term.Clean(feature.Name), lines, away(box.Center()) - diagonal(box)/2})
	}
	for coarseness := 1.0; ; coarseness *= 1.4 {
		if g := whole.coarsened(coarseness); g.bytes() <= mostBytes {
			return g
		}
	}
}

func diagonal(box orb.Bound) float64 { return planar.Distance(box.Min, box.Max) }

// distanceTo gives the function that measures from a point to the nearest of the places.
func distanceTo(places orb.MultiPoint) func(orb.Point) float64 {
	tree, added := quadtree.New(places.Bound()), map[orb.Point]bool{}
	for _, place := range places {
		if !added[place] {
			added[place] = true
			_ = tree.Add(place) // it fails only outside the bound
		}
	}
	return func(from orb.Point) float64 { return planar.Distance(from, tree.Find(from).Point()) }
}

// clipped is a copy of what lies inside a bound.
func clipped(lines orb.MultiLineString, kind basemap.Kind, bound orb.Bound) (inside orb.MultiLineString) {
	for _, line := range lines {
		switch {
		case len(line) < 2 || !line.Bound().Intersects(bound):
		case !kind.Area():
			inside = append(inside, clip.LineString(bound, line)...)
		default:
			if ring := clip.Ring(bound, orb.Ring(line.Clone())); len(ring) > 3 {
				inside = append(inside, orb.LineString(ring))
			}
		}
	}
	return inside
}

// thinnedWithDistance spaces a line's points more widely the further they are past
// the margin, so that a long coast keeps its detail only near the places.
func thinnedWithDistance(line orb.LineString, away func(orb.Point) float64) orb.LineString {
	const metresAwayPerMetreOfSpacing = 100
	kept, spacing := line[:0], 0.0
	for i, point := range line {
		if i == 0 || i == len(line)-1 || planar.Distance(point, kept[len(kept)-1]) >= spacing {
			kept, spacing = append(kept, point), (away(point)-leastMargin)/metresAwayPerMetreOfSpacing
		}
	}
	return kept
}

// coarsened shortens each layer's reach and straightens its lines. A coarseness of 1 is the finest.
func (g *ground) coarsened(coarseness float64) *ground {
	coarse := &ground{bound: g.bound, shapes: map[basemap.Kind][]shape{}}
	for _, l := range layers {
		reach := l.reach / (coarseness * coarseness)
		if reach < leastReach {
			continue
		}
		var near []shape
		for _, s := range g.shapes[l.kind] {
			if s.away <= reach {
				near = append(near, s)
			}
		}
		if !l.kind.Area() {
			near = joinedByName(near)
		}
		for _, s := range near {
			if s.lines = simplifiedLines(s.lines, l.kind, coarseness/2); len(s.lines) > 0 {
				coarse.shapes[l.kind] = append(coarse.shapes[l.kind], s)
			}
		}
	}
	return coarse
}

// simplifiedLines also leaves out the rings that are too small to tell.
func simplifiedLines(lines orb.MultiLineString, kind basemap.Kind, tolerance float64) (kept orb.MultiLineString) {
	for _, line := range lines {
		if line = simplified(line, tolerance); !kind.Area() || len(line) > 3 && diagonal(line.Bound()) > 8*tolerance {
			kept = append(kept, line)
		}
	}
	return kept
}

// bytes estimates the size of the ground's JSON.
func (g *ground) bytes() (total int) {
	const perShape, perLine, perPoint = 22, 8, 7
	for _, shapes := range g.shapes {
		for _, s := range shapes {
			total += perShape + len(s.name)
			for _, line := range s.lines {
				total += perLine + perPoint*len(line)
			}
		}
	}
	return total
}
