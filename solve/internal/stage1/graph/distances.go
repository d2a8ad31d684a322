package graph

import (
	"cmp"
	"slices"

	"tourkit/solve/internal/stage1/problem"
)

// distances is Dijkstra's algorithm from the depot, over a dense matrix.
func (g *Graph) distances(step [][]int32) []int {
	n := len(step) - 1
	distance, pending := make([]int, n), make([]int, n)
	for j := range n {
		distance[j], pending[j] = int(step[n][j]), j
	}
	for len(pending) > 0 {
		g.Poll.Check()
		var i int
		i, pending = TakeNearest(pending, distance)
		for _, j := range pending {
			distance[j] = min(distance[j], distance[i]+int(step[i][j]))
		}
	}
	return distance
}

// TakeNearest takes the node of least distance out of pending, which it reorders.
func TakeNearest[Length int | float64](pending []int, distance []Length) (node int, rest []int) {
	at, last := 0, len(pending)-1
	for i, node := range pending {
		if distance[node] < distance[pending[at]] {
			at = i
		}
	}
	node, pending[at] = pending[at], pending[last]
	return node, pending[:last]
}

// Nearest lists up to count nodes whose steps are shortest.
func Nearest(steps []int32, count int) []int {
	var nodes []int
	for node, step := range steps {
		if step < problem.Never && (len(nodes) < count || step < steps[nodes[count-1]]) {
			at, _ := slices.BinarySearchFunc(nodes, step, func(other int, step int32) int { return cmp.Compare(steps[other], step) })
			nodes = slices.Insert(nodes, at, node)
			nodes = nodes[:min(count, len(nodes))]
		}
	}
	return nodes
}
