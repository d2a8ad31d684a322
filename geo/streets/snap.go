package streets

import (
	"math"
	"slices"

	"tourkit/geo"
	"tourkit/geo/internal/packed"
)

// Distances are in metres.
const (
	// LongestStep is how far a place may be from a street and still be routed.
	LongestStep = 300
	// sameLand is how far from a street a place is still taken to share its island.
	sameLand = 5000
)

// fanout is how many edges, or boxes of the level below, one box of the index holds.
const fanout = 8

// index is a packed R-tree over the edges, whose order already keeps near ones
// together. Level 0 holds edges, and the last level has one box.
type index [][]bounds

func (n *Network) newIndex() index {
	level := slices.Repeat([]bounds{noBounds}, len(n.edges)/fanout+1)
	var line []packed.Point
	for i := range n.edges {
		line = n.shape(line[:0], int32(i))
		level[i/fanout] = level[i/fanout].union(boundsOf(line))
	}
	levels := index{level}
	for len(level) > 1 {
		above := slices.Repeat([]bounds{noBounds}, (len(level)+fanout-1)/fanout)
		for i, b := range level {
			above[i/fanout] = above[i/fanout].union(b)
		}
		level, levels = above, append(levels, above)
	}
	return levels
}

// spot is where a place meets the network.
type spot struct {
	place geo.Point
	// land is the same for places that can be walked between: a component, or
	// a number past them for an islet.
	land int32
	// What follows holds only where onStreet is set.
	onStreet bool
	edge     int32
	// segment counts along the edge's shape, and along is from its first junction.
	segment     int
	point       geo.Point
	along, step length
}

const unknownLand = -1

func (n *Network) snap(place geo.Point) spot {
	p := packed.Round(place)
	if islet := slices.IndexFunc(n.islets, func(ring []packed.Point) bool { return encloses(ring, p) }); islet >= 0 {
		return spot{place: place, land: int32(len(n.junctions) + islet)}
	}
	near := nearest{Network: n, plane: planeAt(p), edge: -1, best: sameLand * sameLand}
	if len(n.edges) > 0 && place.Valid() {
		near.descend(len(n.index)-1, 0)
	}
	if near.edge < 0 {
		return spot{place: place, land: unknownLand}
	}
	e, line, step := n.edges[near.edge], n.shape(nil, near.edge), math.Sqrt(near.best)
	a, b := line[near.segment], line[near.segment+1]
	along := near.share * span(a, b)
	for i := range near.segment {
		along += span(line[i], line[i+1])
	}
	between := func(from, to int32) int32 { return from + int32(math.Round(near.share*float64(to-from))) }
	return spot{
		place: place, land: n.component[e.from], onStreet: step <= LongestStep, edge: near.edge, segment: near.segment,
		point: packed.Point{Lat: between(a.Lat, b.Lat), Lon: between(a.Lon, b.Lon)}.Degrees(),
		along: length(min(math.Round(along*perMeter), float64(e.length))), step: length(math.Round(step * perMeter)),
	}
}

// nearest holds the best point of an open-air edge so far, and its squared distance.
type nearest struct {
	*Network
	plane
	edge        int32
	segment     int
	share, best float64
	line        []packed.Point
}

func (s *nearest) descend(level, box int) {
	if s.squared(s.index[level][box].clamp(s.centre)) >= s.best {
		return
	}
	if level == 0 {
		for i := box * fanout; i < min((box+1)*fanout, len(s.edges)); i++ {
			s.consider(int32(i))
		}
		return
	}
	// The boxes that hold the centre go first, as they most likely rule out the rest.
	for _, holding := range [...]bool{true, false} {
		for i := box * fanout; i < min((box+1)*fanout, len(s.index[level-1])); i++ {
			if (s.index[level-1][i].clamp(s.centre) == s.centre) == holding {
				s.descend(level-1, i)
			}
		}
	}
}

func (s *nearest) consider(number int32) {
	if s.edges[number].enclosed {
		return
	}
	s.line = s.shape(s.line[:0], number)
	for i := range len(s.line) - 1 {
		if share, squared := s.nearestOn(s.line[i], s.line[i+1]); squared < s.best {
			s.edge, s.segment, s.share, s.best = number, i, share, squared
		}
	}
}

// exits gives the two junctions of a spot's edge, with the way to each.
func (n *Network) exits(s *spot) [2]arc {
	e := &n.edges[s.edge]
	return [2]arc{{e.from, s.along}, {e.to, e.length - s.along}}
}
