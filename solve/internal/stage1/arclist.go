package stage1

import (
	"cmp"
	"slices"
)

// arcList is some arcs out of or into a node, in order of rising reduced cost.
type arcList []arcEnd

type arcEnd struct {
	node        int
	reducedCost float64
}

func (g *graph) arcsBelow(limit float64, costOf func(node int) (reducedCost float64, wanted bool)) arcList {
	var arcs arcList
	for node := range g.n {
		if reducedCost, wanted := costOf(node); wanted && reducedCost < limit {
			arcs = append(arcs, arcEnd{node, reducedCost})
		}
	}
	slices.SortFunc(arcs, func(a, b arcEnd) int { return cmp.Or(cmp.Compare(a.reducedCost, b.reducedCost), a.node-b.node) })
	return arcs
}

// cheapestUnvisited is the least reduced cost of an arc whose other end is not yet visited.
func (arcs arcList) cheapestUnvisited(visited bitset) (reducedCost float64, ok bool) {
	for _, end := range arcs {
		if !visited.has(end.node) {
			return end.reducedCost, true
		}
	}
	return 0, false
}
