package stage1

import (
	"cmp"
	"math"
	"slices"
)

// knapsackBound is a completion bound that costs little to set up. It is a fractional knapsack, in
// which each unvisited node weighs only its stay and its shortest leg in.
type knapsackBound struct {
	*graph
	weight []float64
	// order lists the nodes by falling prize per second.
	order, nodes []int
	// lastLeg is the shortest leg to the depot.
	lastLeg int

	corners []corner
	// deadline is the latest that a prepared path can leave and still beat a corner. timePerPrize is
	// the seconds that the last unit of prize costs, at the furthest such corner.
	deadline, timePerPrize float64
}

func newKnapsackBound(g *graph) *knapsackBound {
	k := &knapsackBound{graph: g, weight: make([]float64, g.n), lastLeg: int(slices.Min(g.stepInto[g.n]))}
	for node := range g.n {
		k.nodes = append(k.nodes, node)
		k.weight[node] = float64(slices.Min(g.stepInto[node][:g.n]))
		if g.prize[node] > 0 {
			k.order = append(k.order, node)
		}
	}
	slices.SortStableFunc(k.order, func(a, b int) int {
		return cmp.Compare(k.weight[a]/g.prize[a], k.weight[b]/g.prize[b])
	})
	return k
}

// setCorners counts their times as the paths' are counted, without the break.
func (k *knapsackBound) setCorners(corners []corner) {
	k.corners = k.corners[:0]
	for _, c := range corners {
		k.corners = append(k.corners, corner{k.busyBy(c.time), c.prize})
	}
}

// prepare fills the knapsack, and finds the latest start from which it still reaches each corner in time.
func (k *knapsackBound) prepare(visited bitset, prize float64, now int) bool {
	if visited.size() == 1 { // the depot alone, whose legs can be shorter than the weights allow
		k.deadline = math.Inf(1)
		return len(k.corners) > 0
	}
	k.deadline, k.timePerPrize = math.Inf(-1), 0
	first, _ := slices.BinarySearchFunc(k.corners, now, func(c corner, now int) int { return cmp.Compare(c.time, now) })
	corners, spent := k.corners[first:], float64(k.lastLeg)-roundoffSeconds
	for ; len(corners) > 0 && corners[0].prize < prize; corners = corners[1:] {
		k.deadline = float64(corners[0].time) - spent
	}
	for _, node := range k.order {
		if len(corners) == 0 || spent+float64(now) > float64(corners[len(corners)-1].time) {
			break
		}
		if visited.has(node) || float64(now)+k.weight[node] > float64(k.latest[node]) {
			continue
		}
		timePerPrize, full := k.weight[node]/k.prize[node], prize+k.prize[node]
		for ; len(corners) > 0 && corners[0].prize < full; corners = corners[1:] {
			if d := float64(corners[0].time) - spent - (corners[0].prize-prize)*timePerPrize; d >= float64(now) {
				k.deadline, k.timePerPrize = max(k.deadline, d), timePerPrize
			}
		}
		prize, spent = full, spent+k.weight[node]
	}
	return float64(now) <= k.deadline
}

func (k *knapsackBound) successors(_ int, c clock) []int {
	if float64(k.busy(c)) > k.deadline {
		return nil
	}
	return k.nodes
}

// slack gives back the time that the knapsack allowed for the node: its weight, or less if its
// prize is too small for it to have been in the knapsack.
func (k *knapsackBound) slack(node int, c clock) float64 {
	return k.deadline - float64(k.busy(c)) + min(k.weight[node], k.prize[node]*k.timePerPrize)
}

// roundoffSeconds keeps floating-point error from pruning a path that only just qualifies.
const roundoffSeconds = 0.01

// routeBound bounds the prize of any route. Its first stop needs no leg from another node.
func (k *knapsackBound) routeBound() float64 {
	best := 0.0
	for first := range k.n {
		prize, left := k.prize[first], float64(k.busyBy(k.Budget)-k.lastLeg-int(k.step[k.n][first]))
		if left < 0 {
			continue
		}
		for _, node := range k.order {
			if node == first {
				continue
			}
			if k.weight[node] > left {
				prize += k.prize[node] * left / k.weight[node]
				break
			}
			prize, left = prize+k.prize[node], left-k.weight[node]
		}
		best = max(best, prize)
	}
	return best
}
