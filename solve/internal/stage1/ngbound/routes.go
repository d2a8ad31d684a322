package ngbound

import (
	"cmp"
	"math"
	"slices"
	"sort"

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
	*memories
	// first is the pinned first node, or −1.
	first int
	// batch holds a vertex's candidates in buckets, by how long before its frontier they are due.
	batch     [batchBuckets][]ngLabel
	perBucket float32
	// filled has a bit for each bucket that is not empty.
	filled uint32
	// work counts the labels and arcs looked at.
	work int
}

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
	// highest is, for each label, the most value among it and those before.
	highest []float64
	// wake has, for each arc, the time that the frontier must fall below for it to give anything.
	wake []int32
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
}

// newNGRoutes is for a graph in which every step takes time.
func newNGRoutes(g *graph.Graph, m *memories) *ngRoutes {
	r := &ngRoutes{Graph: g, memories: m, vertices: make([]ngVertex, g.N+1)}
	if g.Break.Due() {
		r.vertices = make([]ngVertex, 2*(g.N+1))
	}
	for i := range r.vertices {
		r.vertices[i] = ngVertex{node: i % (g.N + 1), unrested: i > g.N, shortest: problem.Never, best: new([1 << memorySize]float64)}
	}
	r.first = graph.OnlyOne(g.POI, g.FromStart)
	for i := range r.vertices {
		v := &r.vertices[i]
		if v.node < g.N && g.Reaches(v.node) {
			r.connect(v)
		}
		if v.node == r.first {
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

// ngRoute is a route, and the prize of the corner by which it ends.
type ngRoute struct {
	nodes  []int
	corner float64
}

// bestRoutes lists the best ng-routes that begin differently, and gives the most value, or −Inf where there is none.
func (r *ngRoutes) bestRoutes(p *penalties) (routes []ngRoute, value float64) {
	starts := r.startsFrom(r.N, r.SetOut(), p)
	if len(starts) == 0 {
		return nil, math.Inf(-1)
	}
	var pinned []int
	if value = starts[0].value; r.first >= 0 {
		routes, pinned = append(routes, starts[0].route(nil, r.N)), []int{r.first}
		starts = r.startsFrom(r.first, r.Visit(r.Walk(r.SetOut(), r.Leg(r.N, r.first)), r.POI[r.first]), p)
	}
	for _, s := range starts[:min(len(starts), routesPerRun)] {
		routes = append(routes, s.route(pinned, r.N))
	}
	return routes, value
}

// start is a label that a route can begin with, and its value with the leg to it.
type start struct {
	at    *ngVertex
	label ngLabel
	value float64
}

// startsFrom lists each vertex's best label that can be reached from a node in time, the best first.
func (r *ngRoutes) startsFrom(from int, c problem.Clock, p *penalties) (starts []start) {
	for i := range r.vertices {
		v := &r.vertices[i]
		if v.node == r.N {
			continue
		}
		leg := r.Leg(from, v.node)
		reached := r.Walk(c, leg)
		if inTime := sort.Search(len(v.labels), func(i int) bool { return !reached.Meets(v.deadline(v.labels[i].due)) }); inTime > 0 {
			best, _ := slices.BinarySearch(v.highest, v.highest[inTime-1])
			starts = append(starts, start{v, v.labels[best], v.highest[best] - p.travel*float64(leg)})
		}
	}
	slices.SortStableFunc(starts, func(a, b start) int { return cmp.Compare(b.value, a.value) })
	r.work += 100 * len(starts)
	return starts
}

func (s start) route(before []int, depot int) ngRoute {
	nodes, at, l := slices.Clone(before), s.at, s.label
	for at.node != depot {
		to := at.arcs[l.arc].to
		nodes, at, l = append(nodes, at.node), to, to.labels[l.next]
	}
	return ngRoute{nodes, -l.value}
}
