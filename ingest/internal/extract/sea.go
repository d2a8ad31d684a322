package extract

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"

	"tourkit/geo"
)

// shorelines joins the coast's ways. Each line has the land on its left.
func (r *reader) shorelines() (lines []orb.LineString) {
	for _, chain := range chains(r.coast, true) {
		// A shore that lacks nodes is cut there, so a ring must begin at such a gap.
		absent := func(id int64) bool { return !r.nodes.has(id) && !r.beyond.has(id) }
		if gap := slices.IndexFunc(chain, absent); gap >= 0 && chain[0] == chain[len(chain)-1] {
			chain = slices.Concat(chain[gap:], chain[1:gap+1])
		}
		for len(chain) > 0 {
			end := slices.IndexFunc(chain, absent)
			if end < 0 {
				end = len(chain)
			}
			if end > 1 {
				lines = append(lines, toLine(r.locate(chain[:end])))
			}
			chain = chain[min(end+1, len(chain)):]
		}
	}
	return lines
}

func isRing(line orb.LineString) bool { return orb.Ring(line).Closed() }

func isIsland(line orb.LineString) bool {
	return isRing(line) && orb.Ring(line).Orientation() == orb.CCW
}

func islands(shores []orb.LineString) (rings [][]geo.Point) {
	for _, shore := range shores {
		if isIsland(shore) {
			rings = append(rings, toPoints(simplified(shore.Clone())))
		}
	}
	return rings
}

// drySea is a sea that leaves the streets on land. A stub of shore at the edge of an
// extract can swap land and water, so the shortest are given up until none does.
func (r *reader) drySea(shores []orb.LineString, frame orb.Bound) []orb.Ring {
	const samples, tries = 50, 20
	shores = slices.Clone(shores)
	slices.SortStableFunc(shores, func(a, b orb.LineString) int { return cmp.Compare(planar.Length(a), planar.Length(b)) })
	for range tries {
		rings, wet, all := sea(shores, frame), 0, 0
		for i := 0; i < len(r.walkways); i += len(r.walkways)/samples + 1 {
			if p := r.nodes.point(r.walkways[i].Nodes[0]); frame.Contains(orb.Point{p.Lon, p.Lat}) {
				wet, all = wet+ringsAround(rings, orb.Point{p.Lon, p.Lat})%2, all+1
			}
		}
		if 4*wet <= all {
			return rings
		}
		stub := slices.IndexFunc(shores, func(shore orb.LineString) bool { return !isRing(shore) })
		if stub < 0 {
			break
		}
		shores = slices.Delete(shores, stub, stub+1)
	}
	return nil
}

func ringsAround(rings []orb.Ring, p orb.Point) (count int) {
	for _, ring := range rings {
		if planar.RingContains(ring, p) {
			count++
		}
	}
	return count
}

// sea gives the rings that, by the even-odd rule, fill the water within a frame.
// From where a shore leaves the frame, the water's edge follows it clockwise to where one enters.
func sea(shores []orb.LineString, frame orb.Bound) (rings []orb.Ring) {
	var crossing []orb.LineString
	afloat := false
	for _, shore := range shores {
		if isRing(shore) {
			outside := slices.IndexFunc(shore, func(p orb.Point) bool { return !frame.Contains(p) })
			if outside < 0 {
				rings, afloat = append(rings, orb.Ring(shore)), afloat || isIsland(shore)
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
	switch {
	case len(crossing) > mostPieces:
		return nil
	case len(crossing) == 0 && afloat:
		return append(rings, frame.ToRing())
	}
	for len(crossing) > 0 {
		var ring orb.Ring
		ring, crossing = closeAlong(frame, crossing)
		rings = append(rings, ring)
	}
	return rings
}

// closeAlong makes a ring that starts with the first piece, and gives the pieces that are left.
func closeAlong(frame orb.Bound, pieces []orb.LineString) (orb.Ring, []orb.LineString) {
	corners := [4]orb.Point{frame.Min, frame.LeftTop(), frame.Max, frame.RightBottom()}
	line := pieces[0]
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
