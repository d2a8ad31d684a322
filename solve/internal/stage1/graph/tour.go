package graph

import "slices"

// A tour is a route with the depot at both ends.

// Closed is a route's tour.
func (g *Graph) Closed(nodes []int) []int {
	return slices.Concat([]int{g.N}, nodes, []int{g.N})
}

// Length is a tour's duration without waits.
func (g *Graph) Length(tour []int) int {
	total := 0
	for i := range len(tour) - 1 {
		total += int(g.Step[tour[i]][tour[i+1]])
	}
	return total
}

// Detour is the time that a stop at via adds between two nodes, waits aside.
func (g *Graph) Detour(from, via, to int) int {
	return int(g.StepInto[via][from]) + int(g.Step[via][to]) - int(g.Step[from][to])
}

// Rotate moves the first k nodes to the end.
func Rotate(nodes []int, k int) {
	slices.Reverse(nodes[:k])
	slices.Reverse(nodes[k:])
	slices.Reverse(nodes)
}
