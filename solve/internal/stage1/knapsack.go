package stage1

import (
	"cmp"
	"math"
	"slices"
)

// knapsack is a guide that costs little to set up. It bounds what a path can still
// collect as if each unvisited node cost only its stay and its shortest leg in, and
// could be visited in part.
type knapsack struct {
	*graph
	weight []float64
	// order lists the nodes by falling worth per second.
	order, nodes []int
	// lastLeg is the shortest leg to the depot.
	lastLeg int

	corners []corner
	// deadline is the latest that a surveyed path can leave and still beat a corner. pace
	// is the seconds that the last unit of worth costs, at the furthest such corner.
	deadline, pace float64
}

func newKnapsack(g *graph) *knapsack {
	k := &knapsack{graph: g, weight: make([]float64, g.n), lastLeg: int(slices.Min(g.stepInto[g.n]))}
	for node := range g.n {
		k.nodes = append(k.nodes, node)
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

func (k *knapsack) aim(corners []corner) { k.corners = corners }

// survey fills the knapsack, and finds the latest start from which it still
// reaches each corner in time.
func (k *knapsack) survey(visited bitset, worth float64, now int) bool {
	if visited.size() == 1 { // the depot alone, whose legs can be shorter than the weights allow
		k.deadline = math.Inf(1)
		return len(k.corners) > 0
	}
	k.deadline, k.pace = math.Inf(-1), 0
	first, _ := slices.BinarySearchFunc(k.corners, now, func(c corner, now int) int { return cmp.Compare(c.time, now) })
	corners, spent := k.corners[first:], float64(k.lastLeg)-roundingRoom
	for ; len(corners) > 0 && corners[0].worth < worth; corners = corners[1:] {
		k.deadline = float64(corners[0].time) - spent
	}
	for _, node := range k.order {
		if len(corners) == 0 || spent+float64(now) > float64(corners[len(corners)-1].time) {
			break
		}
		if visited.has(node) || float64(now)+k.weight[node] > float64(k.latest[node]) {
			continue
		}
		pace, full := k.weight[node]/k.worth[node], worth+k.worth[node]
		for ; len(corners) > 0 && corners[0].worth < full; corners = corners[1:] {
			if d := float64(corners[0].time) - spent - (corners[0].worth-worth)*pace; d >= float64(now) {
				k.deadline, k.pace = max(k.deadline, d), pace
			}
		}
		worth, spent = full, spent+k.weight[node]
	}
	return float64(now) <= k.deadline
}

func (k *knapsack) exits(_, time int) []int {
	if float64(time) > k.deadline {
		return nil
	}
	return k.nodes
}

// slack gives back the time that the knapsack allowed for the node: its weight,
// or less if it is too poor to have been in the knapsack.
func (k *knapsack) slack(node, time int) float64 {
	return k.deadline - float64(time) + min(k.weight[node], k.worth[node]*k.pace)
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
