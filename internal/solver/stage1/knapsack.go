package stage1

import (
	"cmp"
	"math"
	"slices"
)

// knapsack bounds what a path can still collect, as if each unvisited node cost
// only its stay and its shortest leg in, and could be visited in part.
type knapsack struct {
	*graph
	weight []float64
	// order lists the nodes by falling worth per second.
	order []int
	// lastLeg is the shortest leg to the depot.
	lastLeg int
}

func newKnapsack(g *graph) *knapsack {
	k := &knapsack{graph: g, weight: make([]float64, g.n), lastLeg: int(slices.Min(g.stepInto[g.n]))}
	for node := range g.n {
		k.weight[node] = float64(slices.Min(g.stepInto[node][:g.n]))
		if g.worth[node] > 0 {
			k.order = append(k.order, node)
		}
	}
	slices.SortStableFunc(k.order, func(a, b int) int {
		return cmp.Compare(k.weight[a]/g.worth[a], k.weight[b]/g.worth[b])
	})
	return k
}

// deadline takes paths that have visited a set, with some worth, and leave their
// last node at now or later. One that leaves after the deadline beats no corner.
// pace is the seconds that the last unit of worth costs, at the furthest corner
// that can be beaten: a node that costs more brings the deadline forward.
func (k *knapsack) deadline(visited bitset, worth float64, now int, corners []corner) (deadline, pace float64) {
	deadline = math.Inf(-1)
	first, _ := slices.BinarySearchFunc(corners, now, func(c corner, now int) int { return cmp.Compare(c.time, now) })
	corners = corners[first:]
	spent := float64(k.lastLeg) - roundingRoom
	for ; len(corners) > 0 && corners[0].worth < worth; corners = corners[1:] {
		deadline = float64(corners[0].time) - spent
	}
	for _, node := range k.order {
		if len(corners) == 0 || spent+float64(now) > float64(corners[len(corners)-1].time) {
			break
		}
		if visited.has(node) || float64(now)+k.weight[node] > float64(k.latest[node]) {
			continue
		}
		nodePace, full := k.weight[node]/k.worth[node], worth+k.worth[node]
		for ; len(corners) > 0 && corners[0].worth < full; corners = corners[1:] {
			if d := float64(corners[0].time) - spent - (corners[0].worth-worth)*nodePace; d >= float64(now) {
				deadline, pace = max(deadline, d), nodePace
			}
		}
		worth, spent = full, spent+k.weight[node]
	}
	return deadline, pace
}

// roundingRoom, in seconds, keeps floating-point error from pruning a path on the edge.
const roundingRoom = 0.01

// most bounds the worth of any route. Its first stop needs no leg from another node.
func (k *knapsack) most() float64 {
	best := 0.0
	for first := range k.n {
		worth, left := k.worth[first], float64(k.Budget-k.lastLeg-int(k.step[k.n][first]))
		if left < 0 {
			continue
		}
		for _, node := range k.order {
			if node == first {
				continue
			}
			if k.weight[node] > left {
				worth += k.worth[node] * left / k.weight[node]
				break
			}
			worth, left = worth+k.worth[node], left-k.weight[node]
		}
		best = max(best, worth)
	}
	return best
}
