// Package streets finds the shortest walks along a network of streets.
//
// A walk is the step from its start to the nearest street, the way along the streets,
// and the step to its end. It is as long in either direction.
//
// It is written by hand because general graph libraries keep a map entry or more
// for each edge, and cannot share work among the rows of a matrix.
package streets

import (
	"math"
	"sync"

	"tourkit/geo/internal/packed"
)

// Speed is in metres a second along streets: the median of distance over time in
// 15,290 published walks.
const Speed = 1.31

// Network is the streets of a city. It is safe for concurrent use.
type Network struct {
	// junctions are in Z-order, so that near ones have near numbers.
	junctions []packed.Point
	// edges are in order of from, which is never above to.
	edges []edge
	// bends holds the points between the ends of each edge in turn.
	bends []packed.Point
	// islets are the shores of the islands that have none of the network.
	islets     [][]packed.Point
	knowsSteps bool

	levelled sync.Once
	stepFree *Network

	// What follows is derived by Prepare.
	prepared  sync.Once
	graph     graph
	component []int32
	index     index
}

// length is in decimetres. Sums of whole numbers do not depend on their order, so
// every method of search gives the very same answer.
type length = uint32

const (
	perMeter    = 10
	longestEdge = 1 << 28
	unreached   = length(math.MaxUint32 - 2*longestEdge)
)

// edge is a stretch of one way between two junctions.
type edge struct {
	from, to int32
	length   length
	// bendsEnd is where its bends end, and the next edge's begin.
	bendsEnd       int32
	enclosed       bool
	stepsEstimated bool
	steps          uint16
}

// Meters is the length of all the streets.
func (n *Network) Meters() (meters float64) {
	for _, e := range n.edges {
		meters += float64(e.length) / perMeter
	}
	return meters
}

func (n *Network) bendsOf(number int32) []packed.Point {
	start := int32(0)
	if number > 0 {
		start = n.edges[number-1].bendsEnd
	}
	return n.bends[start:n.edges[number].bendsEnd]
}

// shape appends an edge's points, its ends included, to line.
func (n *Network) shape(line []packed.Point, number int32) []packed.Point {
	e := n.edges[number]
	return append(append(append(line, n.junctions[e.from]), n.bendsOf(number)...), n.junctions[e.to])
}

// Prepare indexes the streets now. Otherwise the first search does.
func (n *Network) Prepare() {
	n.prepared.Do(func() {
		n.graph, n.component, n.index = newGraph(len(n.junctions), n.edges), components(len(n.junctions), n.edges), n.newIndex()
	})
}

// components gives each junction the lowest junction that it is joined to.
func components(junctions int, edges []edge) []int32 {
	parent := make([]int32, junctions)
	for i := range parent {
		parent[i] = int32(i)
	}
	root := func(v int32) int32 {
		for ; parent[v] != v; v = parent[v] {
			parent[v] = parent[parent[v]]
		}
		return v
	}
	for _, e := range edges {
		a, b := root(e.from), root(e.to)
		parent[max(a, b)] = min(a, b)
	}
	for i := range parent {
		parent[i] = parent[parent[i]]
	}
	return parent
}
