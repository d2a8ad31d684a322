package stage1

import (
	"cmp"
	"slices"
)

// In a graph of more than largeGraph nodes, the sketch starts among the best promisingNodes.
const largeGraph, promisingNodes = 250, 150

// largeLabelCost is how many labels of the cap one counts for, in a large graph.
const largeLabelCost = 8

// typicalStep is a node's stay and the leg from its fourth nearest, with a share of the way out and back.
func (g *graph) typicalStep(node int) float64 {
	const typical, sharedBy = 4, 15
	step := float64(g.fromDepot[node]+g.toDepot[node]-g.stay[node]) / sharedBy
	if near := nearest(g.stepInto[node][:g.n], typical); len(near) > 0 {
		step += float64(g.stepInto[node][near[len(near)-1]])
	}
	return step
}

// byPromise lists first the nodes that a route cannot do without, and then those that give most for a typical step.
func (g *graph) byPromise() []int {
	pinned := g.pins()
	order, timePerPrize := make([]int, g.n), make([]float64, g.n)
	for node := range order {
		order[node], timePerPrize[node] = node, g.typicalStep(node)/(g.prize[node]+Tolerance)
		if slices.Contains(pinned, node) || slices.Contains(g.Must, g.poi[node]) {
			timePerPrize[node] = -1
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(timePerPrize[a], timePerPrize[b]) })
	return order
}

// promising is the instance with only its most promising POIs.
func (g *graph) promising() *Instance {
	return g.restrictedTo(g.poisOf(g.byPromise()[:min(g.n, promisingNodes+len(g.Must))]))
}

// restrictedTo is the instance in which no other POIs can be visited.
func (in *Instance) restrictedTo(pois []int) *Instance {
	smaller := *in
	smaller.Stay = slices.Repeat([]int{Never}, len(in.Stay))
	for _, poi := range pois {
		smaller.Stay[poi] = in.Stay[poi]
	}
	return &smaller
}
