package streets

import "slices"

// hierarchy is a contraction hierarchy that stops at a core, and is searched as in
// RPHAST (Delling, Goldberg and Werneck): up from the start and through the core by
// Dijkstra's algorithm, and then down to the targets in one sweep.
type hierarchy struct {
	// up has the arcs that a junction had when it was contracted, or at the end for one of the core.
	up graph
	// down lists, last contracted first, the arcs that the targets' distances rest on.
	down []descent
}

type descent struct {
	junction int32
	arc
}

// degreeLimits rise from round to round. Past the last, contraction costs more than it saves.
var degreeLimits = []int{2, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 12, 13, 14, 15, 16, 16}

// advance does about one plain search's work, and gives the hierarchy once it is finished. So no
// caller waits long, and one who gives up leaves no work going on.
func (c *contraction) advance(g *graph, targets []bool) *hierarchy {
	switch {
	case c.arcs == nil:
		c.begin(g)
	case c.rounds == len(degreeLimits):
		return c.finish(targets)
	default:
		for work := 0; 2*work < len(c.arcs) && c.rounds < len(degreeLimits); c.rounds++ {
			work += len(c.left)
			c.round(degreeLimits[c.rounds])
		}
	}
	return nil
}

func (c *contraction) finish(targets []bool) *hierarchy {
	h := &hierarchy{up: graph{first: make([]int32, 1, len(c.arcs)+1)}}
	total := 0
	for _, arcs := range c.arcs {
		total += len(arcs)
		h.up.first = append(h.up.first, int32(total))
	}
	h.up.arcs = slices.Concat(c.arcs...)
	needed := slices.Clone(targets)
	for _, v := range c.order {
		if needed[v] {
			for _, a := range c.arcs[v] {
				needed[a.to], h.down = true, append(h.down, descent{v, a})
			}
		}
	}
	slices.Reverse(h.down)
	return h
}

// run leaves the search with the true distance of every target.
func (h *hierarchy) run(s *search, starts [2]arc) {
	s.run(&h.up, starts, func(int32) bool { return false })
	distance := s.distance
	for _, d := range h.down {
		distance[d.junction] = min(distance[d.junction], distance[d.to]+d.length)
	}
}

// contraction is a graph that loses junctions, and keeps the distances among the rest.
type contraction struct {
	arcs [][]arc
	// order lists the junctions that are gone, and left the others.
	order, left []int32
	// witness is unreached, except during one junction's shortcuts.
	witness []length
	rounds  int
}

func (c *contraction) begin(g *graph) {
	junctions := len(g.first) - 1
	*c = contraction{arcs: make([][]arc, junctions), left: make([]int32, junctions), witness: slices.Repeat([]length{unreached}, junctions)}
	room := make([]arc, len(g.arcs))
	for v := range int32(junctions) {
		c.left[v], c.arcs[v] = v, room[g.first[v]:g.first[v]:g.first[v+1]]
		for _, a := range g.from(v) {
			if a.to != v {
				c.join(v, a)
			}
		}
	}
}

// join adds an arc, or shortens the one that is there.
func (c *contraction) join(v int32, a arc) {
	for i, old := range c.arcs[v] {
		if old.to == a.to {
			c.arcs[v][i].length = min(old.length, a.length)
			return
		}
	}
	c.arcs[v] = append(c.arcs[v], a)
}

// round contracts junctions of low degree, no two of them neighbours, which keeps the hierarchy shallow.
func (c *contraction) round(limit int) {
	spared := make([]bool, len(c.arcs))
	c.left = slices.DeleteFunc(c.left, func(v int32) bool {
		arcs := c.arcs[v]
		if spared[v] || len(arcs) > limit || slices.ContainsFunc(arcs, func(a arc) bool { return a.length > longestEdge/2 }) {
			return false
		}
		for _, a := range arcs {
			spared[a.to] = true
			c.arcs[a.to] = slices.DeleteFunc(c.arcs[a.to], func(back arc) bool { return back.to == v })
		}
		for i := 1; i < len(arcs); i++ {
			c.shortcut(arcs[i], arcs[:i])
		}
		c.order = append(c.order, v)
		return true
	})
}

// shortcut joins one neighbour of a contracted junction to others, except where
// a way of one or two arcs is as short.
func (c *contraction) shortcut(from arc, others []arc) {
	for _, a := range c.arcs[from.to] {
		c.witness[a.to] = a.length
	}
	for _, to := range others {
		through := from.length + to.length
		if c.witness[to.to] > through && !slices.ContainsFunc(c.arcs[to.to], func(a arc) bool { return c.witness[a.to]+a.length <= through }) {
			c.join(from.to, arc{to.to, through})
			c.join(to.to, arc{from.to, through})
			c.witness[to.to] = through
		}
	}
	for _, a := range c.arcs[from.to] {
		c.witness[a.to] = unreached
	}
}
