package stage1

import (
	"cmp"
	"slices"
)

// In a graph of more than largeGraph nodes, the heuristics start among the best promisingNodes.
const largeGraph, promisingNodes = 250, 150

// largeLabelCost is how many labels of the cap one counts for, in a large graph.
const largeLabelCost = 8

// promising is the instance with only the POIs that it cannot do without, and
// those that give most for their stay and a typical leg.
func (g *graph) promising() *Instance {
	// A typical leg is that from the fourth nearest, and the way out and back is shared by some 15 stops.
	const typical, sharedBy = 4, 15
	pinned := []int{onlyOne(g.poi, g.FromStart), onlyOne(g.poi, g.ToEnd)}
	order, timePerPrize := make([]int, g.n), make([]float64, g.n)
	for node := range order {
		order[node], timePerPrize[node] = node, float64(g.earliest[node]+g.toDepot[node]-g.stay[node])/sharedBy
		if near := nearest(g.stepInto[node][:g.n], typical); len(near) > 0 {
			timePerPrize[node] += float64(g.stepInto[node][near[len(near)-1]])
		}
		if timePerPrize[node] /= g.prize[node] + Tolerance; slices.Contains(pinned, node) || slices.Contains(g.Must, g.poi[node]) {
			timePerPrize[node] = -1
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(timePerPrize[a], timePerPrize[b]) })
	smaller := *g.Instance
	smaller.Stay = slices.Repeat([]int{Never}, len(g.Stay))
	for _, node := range order[:min(g.n, promisingNodes+len(g.Must))] {
		smaller.Stay[g.poi[node]] = g.stay[node]
	}
	return &smaller
}
