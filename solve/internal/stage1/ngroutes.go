package stage1

import (
	"cmp"
	"math"
	"slices"
)

// ngRoutes labels a day backwards over time, with the visited set relaxed as in Baldacci, Mingozzi
// and Roberti's ng-routes: a path may return to a node once it has passed one that does not remember
// it. Hours and the break hold exactly. The labels bound every way of ending the day.
type ngRoutes struct {
	*graph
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

// movesOn reports whether each stay and the leg to another node take some time, as the labelling
// needs them to. A pinned first node is exempt, since no label comes after its own.
func (g *graph) movesOn() bool {
	first := onlyOne(g.poi, g.FromStart)
	for from := range g.n {
		for to := range g.n {
			if from != first && g.stay[from] == 0 && g.leg(from, to) == 0 {
				return false
			}
		}
	}
	return true
}

// newNGRoutes is for a graph that movesOn.
func newNGRoutes(g *graph) *ngRoutes {
	r := &ngRoutes{graph: g, remembered: make([][]int, g.n+1), vertices: make([]ngVertex, g.n+1)}
	if g.Break.due() {
		r.vertices = make([]ngVertex, 2*(g.n+1))
	}
	for i := range r.vertices {
		r.vertices[i] = ngVertex{node: i % (g.n + 1), unrested: i > g.n, shortest: Never, best: new([1 << memorySize]float64)}
	}
	first := onlyOne(g.poi, g.FromStart)
	for i := range r.vertices {
		v := &r.vertices[i]
		if v.node < g.n && g.reaches(v.node) {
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
		if to.unrested && !v.unrested || !r.usable(v.node, to.node) {
			continue
		}
		a := ngArc{to: to, leg: r.leg(v.node, to.node)}
		if a.shift = a.leg + int32(r.stay[v.node]); v.unrested && !to.unrested {
			a.shift += int32(r.Break.Length)
		}
		if v.arcs = append(v.arcs, a); to.node < r.n {
			v.shortest = min(v.shortest, a.shift)
		}
	}
	slices.SortStableFunc(v.arcs, func(a, b ngArc) int { return cmp.Compare(a.shift, b.shift) })
}

// side picks the vertex's side of the break.
func (v *ngVertex) side(d deadline) int32 {
	if v.unrested {
		return d.unrested
	}
	return d.rested
}

// deadline has only the vertex's side of the break.
func (v *ngVertex) deadline(due int32) deadline {
	if v.unrested {
		return deadline{due, -Never}
	}
	return deadline{-Never, due}
}

// bestRoute is the ng-route of most value, with the sum of its legs. Its value is −Inf where there is none.
func (r *ngRoutes) bestRoute(p *penalties) (nodes []int, travel int, value float64) {
	var at *ngVertex
	var best ngLabel
	value = math.Inf(-1)
	for i := range r.vertices {
		v := &r.vertices[i]
		if v.node == r.n {
			continue
		}
		leg := r.leg(r.n, v.node)
		for _, l := range v.labels {
			if !r.walk(r.setOut(), leg).meets(v.deadline(l.due)) {
				break
			}
			if total := l.value - p.travel*float64(leg); total > value {
				at, best, travel, value = v, l, int(leg), total
			}
		}
	}
	for at != nil && at.node < r.n {
		a := &at.arcs[best.arc]
		nodes, travel = append(nodes, at.node), travel+int(a.leg)
		at, best = a.to, a.to.labels[best.next]
	}
	return nodes, travel, value
}
