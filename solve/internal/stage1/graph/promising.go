package graph

import (
	"cmp"
	"slices"

	"tourkit/solve/internal/stage1/problem"
)

// Large is the number of nodes past which the sketch starts among the best promisingNodes.
const Large = 250

const promisingNodes = 150

// TypicalStep is a node's stay and the leg from its fourth nearest, with a share of the way out and back.
func (g *Graph) TypicalStep(node int) float64 {
	const typical, sharedBy = 4, 15
	step := float64(g.FromDepot[node]+g.ToDepot[node]-g.NodeStay[node]) / sharedBy
	if near := Nearest(g.StepInto[node][:g.N], typical); len(near) > 0 {
		step += float64(g.StepInto[node][near[len(near)-1]])
	}
	return step
}

// byPromise lists first the nodes that a route cannot do without, and then those that give most for a typical step.
func (g *Graph) byPromise() []int {
	pinned := g.Pins()
	order, timePerPrize := make([]int, g.N), make([]float64, g.N)
	for node := range order {
		g.Poll.Check()
		order[node], timePerPrize[node] = node, g.TypicalStep(node)/(g.Prize[node]+problem.Tolerance)
		if slices.Contains(pinned, node) || slices.Contains(g.Must, g.POI[node]) {
			timePerPrize[node] = -1
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(timePerPrize[a], timePerPrize[b]) })
	return order
}

// Promising is the instance with only its most promising POIs.
func (g *Graph) Promising() *problem.Instance {
	return g.RestrictedTo(g.POIsOf(g.byPromise()[:min(g.N, promisingNodes+len(g.Must))]))
}

// Small is the number of nodes up to which a search is worth trying under any bound.
const Small = 45
