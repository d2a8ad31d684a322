package streets

import (
	"slices"
	"sort"

	"tourkit/geo"
	"tourkit/geo/internal/packed"
)

// Path is the line of the shortest walk, from the one place to the other. It is nil where the walk is not routed.
func (n *Network) Path(from, to geo.Point) []geo.Point {
	path, _ := n.walk(from, to)
	return path
}

// stretch is as much of an edge as a walk covers.
type stretch struct {
	edge   int32
	length length
}

func (n *Network) walk(from, to geo.Point) (path []geo.Point, stretches []stretch) {
	n.Prepare()
	start, end := n.snap(from), n.snap(to)
	if !start.onStreet || !end.onStreet || start.land != end.land {
		return nil, nil
	}
	s, exits := newSearch(len(n.junctions)), n.exits(&end)
	s.run(&n.graph, n.exits(&start), func(v int32) bool { return s.distance[v] > s.arrival(exits) })
	if s.arrival(exits) >= unreached {
		return nil, nil
	}
	var line []packed.Point
	switch _, course := n.shortest(s, &start, &end); course {
	case straight:
		return []geo.Point{from, to}, nil
	case alongOneEdge:
		stretches = []stretch{{start.edge, max(start.along, end.along) - min(start.along, end.along)}}
		line = n.shape(nil, start.edge)[min(start.segment, end.segment)+1 : max(start.segment, end.segment)+1]
		if start.segment > end.segment {
			slices.Reverse(line)
		}
	case throughJunctions:
		line, stretches = n.retrace(s, &start, &end)
	}
	path = []geo.Point{from, start.point}
	for _, p := range line {
		path = append(path, p.Degrees())
	}
	if path = slices.Compact(append(path, end.point, to)); len(path) == 1 {
		return []geo.Point{from, to}, nil
	}
	return path, stretches
}

// retrace follows falling distances from the end back to the start.
func (n *Network) retrace(s *search, start, end *spot) ([]packed.Point, []stretch) {
	last := n.exits(end)
	side := slices.IndexFunc(last[:], func(exit arc) bool { return s.distance[exit.to]+exit.length == s.arrival(last) })
	line, first := n.toExit(end, side), n.exits(start)
	stretches := []stretch{{end.edge, last[side].length}}
	for v := last[side].to; ; {
		if side := slices.Index(first[:], arc{v, s.distance[v]}); side >= 0 {
			slices.Reverse(line)
			return append(n.toExit(start, side), line...), append(stretches, stretch{start.edge, first[side].length})
		}
		arcs := n.graph.from(v)
		back := arcs[slices.IndexFunc(arcs, func(a arc) bool { return s.distance[a.to]+a.length == s.distance[v] })]
		number := n.edgeOf(v, back)
		stretches = append(stretches, stretch{number, back.length})
		shape := n.shape(nil, number)
		if back.to < v {
			slices.Reverse(shape)
		}
		line, v = append(line, shape...), back.to
	}
}

// toExit lists the points from a spot to its edge's first junction, which is side 0, or to its last.
func (n *Network) toExit(s *spot, side int) []packed.Point {
	shape := n.shape(nil, s.edge)
	if side == 1 {
		return shape[s.segment+1:]
	}
	shape = shape[:s.segment+1]
	slices.Reverse(shape)
	return shape
}

func (n *Network) edgeOf(v int32, a arc) int32 {
	from, to := min(v, a.to), max(v, a.to)
	first := sort.Search(len(n.edges), func(i int) bool { return n.edges[i].from >= from })
	return int32(first + slices.IndexFunc(n.edges[first:], func(e edge) bool { return e.to == to && e.length == a.length }))
}
