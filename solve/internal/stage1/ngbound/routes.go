package ngbound

import (
	"cmp"
	"math"
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
)

// ngRoutes labels a day backwards over time, with the visited set relaxed as in Baldacci, Mingozzi
// and Roberti's ng-routes: a path may return to a node once it has passed one that does not remember
// it. Hours and the break hold exactly. The labels bound every way of ending the day.
type ngRoutes struct {
	*graph.Graph
	// vertices has each node and the depot with the break taken and then, if one is due, with it still to come.
	vertices []ngVertex
	// remembered lists the nodes that each node remembers, in the order of a label's bits.
	remembered [][]int
	// batch holds a vertex's candidates in buckets, by how long before its frontier they are due.
	batch     [batchBuckets][]ngLabel
	perBucket float32
	// work counts the labels and arcs looked at.
	work int
}

// memorySize is the most nodes that one remembers.
const memorySize = 8

const batchBuckets = 32

type ngVertex struct {
	node     int
	unrested bool
	arcs     []ngArc
	// shortest is the least shift of an arc to another node.
	shortest int32
	// labels is in order of falling due. Those still to come have none above frontier.
	labels   []ngLabel
	frontier int32
	// best is, for each memory, the most value among the labels that remember no more than that.
	best *[1 << memorySize]float64
}

// ngLabel is a way to end the day from some vertex on.
type ngLabel struct {
	// value is the net prize, less that of the corner by which the day ends.
	value float64
	// due is the latest that the vertex may be reached.
	due int32
	// next is the label that follows, at the end of arc.
	next   int32
	arc    uint16
	memory uint8
}

type ngArc struct {
	to *ngVertex
	// shift is the stay, any break and the leg.
	leg, shift int32
	// cursor is the first of to's labels that has not been extended.
	cursor int32
	// tail is this node's bit in to's memory, and head that of to's node in this one's. carried maps the rest.
	tail, head uint8
	carried    [memorySize]uint8
	// useful is true once the arc has made a label.
	useful bool
}

// newNGRoutes is for a graph in which every step takes time.
func newNGRoutes(g *graph.Graph) *ngRoutes {
	r := &ngRoutes{Graph: g, remembered: make([][]int, g.N+1), vertices: make([]ngVertex, g.N+1)}
	if g.Break.Due() {
		r.vertices = make([]ngVertex, 2*(g.N+1))
	}
	for i := range r.vertices {
		r.vertices[i] = ngVertex{node: i % (g.N + 1), unrested: i > g.N, shortest: problem.Never, best: new([1 << memorySize]float64)}
	}
	first := graph.OnlyOne(g.POI, g.FromStart)
	for i := range r.vertices {
		v := &r.vertices[i]
		if v.node < g.N && g.Reaches(v.node) {
			r.connect(v)
		}
		if v.node == first {
			v.shortest = 0 // no other vertex waits for its labels
		}
	}
	return r
}

func (r *ngRoutes) connect(v *ngVertex) {
	for i := range r.vertices {
		to := &r.vertices[i]
		if to.unrested && !v.unrested || !r.Usable(v.node, to.node) {
			continue
		}
		a := ngArc{to: to, leg: r.Leg(v.node, to.node)}
		if a.shift = a.leg + int32(r.NodeStay[v.node]); v.unrested && !to.unrested {
			a.shift += int32(r.Break.Length)
		}
		if v.arcs = append(v.arcs, a); to.node < r.N {
			v.shortest = min(v.shortest, a.shift)
		}
	}
	slices.SortStableFunc(v.arcs, func(a, b ngArc) int { return cmp.Compare(a.shift, b.shift) })
}

// side picks the vertex's side of the break.
func (v *ngVertex) side(d problem.Deadline) int32 {
	if v.unrested {
		return d.Unrested
	}
	return d.Rested
}

// deadline has only the vertex's side of the break.
func (v *ngVertex) deadline(due int32) problem.Deadline {
	if v.unrested {
		return problem.Deadline{Unrested: due, Rested: -problem.Never}
	}
	return problem.Deadline{Unrested: -problem.Never, Rested: due}
}

// bestRoute is the ng-route of most value, with the sum of its legs. Its value is −Inf where there is none.
func (r *ngRoutes) bestRoute(p *penalties) (nodes []int, travel int, value float64) {
	var at *ngVertex
	var best ngLabel
	value = math.Inf(-1)
	for i := range r.vertices {
		v := &r.vertices[i]
		if v.node == r.N {
			continue
		}
		leg := r.Leg(r.N, v.node)
		for _, l := range v.labels {
			if !r.Walk(r.SetOut(), leg).Meets(v.deadline(l.due)) {
				break
			}
			if total := l.value - p.travel*float64(leg); total > value {
				at, best, travel, value = v, l, int(leg), total
			}
		}
	}
	for at != nil && at.node < r.N {
		a := &at.arcs[best.arc]
		nodes, travel = append(nodes, at.node), travel+int(a.leg)
		at, best = a.to, a.to.labels[best.next]
	}
	return nodes, travel, value
}
