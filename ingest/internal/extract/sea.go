package extract

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"
)

// sea gives the rings that, by the even-odd rule, fill the water within a frame. A stub of shore
// at an extract's edge can swap land and water, so the shortest are given up until the streets are dry.
func (r *reader) sea(shores []orb.LineString, frame orb.Bound) []orb.Ring {
	const tries = 20
	within, crossing := cutToFrame(shores, frame)
	if len(crossing) > mostPieces {
		return nil
	}
	slices.SortStableFunc(crossing, func(a, b orb.LineString) int { return cmp.Compare(planar.Length(a), planar.Length(b)) })
	for stubs := range min(len(crossing), tries) + 1 {
		if rings := fill(frame, within, crossing[stubs:]); r.leavesStreetsDry(rings, frame) {
			return rings
		}
	}
	return nil
}

// cutToFrame gives the shores that close within a frame, and the pieces that run from edge to edge.
func cutToFrame(shores []orb.LineString, frame orb.Bound) (within []orb.Ring, crossing []orb.LineString) {
	for _, shore := range shores {
		if isRing(shore) {
			outside := slices.IndexFunc(shore, func(p orb.Point) bool { return !frame.Contains(p) })
			if outside < 0 {
				within = append(within, orb.Ring(shore))
				continue
			}
			shore = slices.Concat(shore[outside:], shore[1:outside+1])
		}
		for _, piece := range clip.LineString(frame, shore) {
			if len(piece) > 1 {
				crossing = append(crossing, slices.Concat(orb.LineString{toFrame(piece[0], frame)}, piece, orb.LineString{toFrame(piece[len(piece)-1], frame)}))
			}
		}
	}
	return within, crossing
}

// fill follows the frame clockwise from where each shore leaves it to where one enters.
func fill(frame orb.Bound, within []orb.Ring, crossing []orb.LineString) []orb.Ring {
	rings, crossing := slices.Clone(within), slices.Clone(crossing)
	if len(crossing) == 0 && slices.ContainsFunc(within, func(ring orb.Ring) bool { return isIsland(orb.LineString(ring)) }) {
		return append(rings, frame.ToRing())
	}
	for len(crossing) > 0 {
		var ring orb.Ring
		ring, crossing = closeAlong(frame, crossing)
		rings = append(rings, ring)
	}
	return rings
}

// leavesStreetsDry allows a quarter of a sample to be bridges and piers.
func (r *reader) leavesStreetsDry(rings []orb.Ring, frame orb.Bound) bool {
	const samples = 50
	wet, all := 0, 0
	for i := 0; i < len(r.walkways); i += len(r.walkways)/samples + 1 {
		node := r.nodes.point(r.walkways[i].Nodes[0])
		p, around := orb.Point{node.Lon, node.Lat}, 0
		if !frame.Contains(p) {
			continue
		}
		for _, ring := range rings {
			if planar.RingContains(ring, p) {
				around++
			}
		}
		wet, all = wet+around%2, all+1
	}
	return 4*wet <= all
}

// closeAlong makes a ring that starts with the first piece, and gives the pieces that are left.
func closeAlong(frame orb.Bound, pieces []orb.LineString) (orb.Ring, []orb.LineString) {
	corners := [4]orb.Point{frame.Min, frame.LeftTop(), frame.Max, frame.RightBottom()}
	line := slices.Clone(pieces[0])
	for {
		exit := clockwise(line[len(line)-1], frame)
		ahead := func(piece orb.LineString) float64 { return math.Mod(clockwise(piece[0], frame)-exit+4, 4) }
		next := 0
		for i, piece := range pieces {
			if ahead(piece) < ahead(pieces[next]) {
				next = i
			}
		}
		for corner := int(exit) + 1; float64(corner) < exit+ahead(pieces[next]); corner++ {
			line = append(line, corners[corner%4])
		}
		if next == 0 {
			return closed(line), pieces[1:]
		}
		line = append(line, pieces[next]...)
		pieces = slices.Delete(pieces, next, next+1)
	}
}

// toFrame moves a point to the nearest edge. A shore that the extract has cut ends a little short of one.
func toFrame(p orb.Point, frame orb.Bound) orb.Point {
	edges := []orb.Point{{frame.Left(), p[1]}, {p[0], frame.Top()}, {frame.Right(), p[1]}, {p[0], frame.Bottom()}}
	gap := func(edge orb.Point) float64 {
		return math.Abs(edge[0]-p[0])*math.Cos(p[1]*math.Pi/180) + math.Abs(edge[1]-p[1])
	}
	return slices.MinFunc(edges, func(a, b orb.Point) int { return cmp.Compare(gap(a), gap(b)) })
}

// clockwise is how far round the frame a point of it lies: from 0 at the south-west, 1 for each edge.
func clockwise(p orb.Point, frame orb.Bound) float64 {
	x, y := (p[0]-frame.Left())/(frame.Right()-frame.Left()), (p[1]-frame.Bottom())/(frame.Top()-frame.Bottom())
	switch {
	case x == 0:
		return y
	case y == 1:
		return 1 + x
	case x == 1:
		return 3 - y
	default:
		return 4 - x
	}
}
