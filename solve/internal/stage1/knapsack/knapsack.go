// Package knapsack bounds prizes by fractional knapsacks, which are loose but cost next to nothing.
// [Bound] is for the exact search of a day, and [TripBound] for a whole trip.
package knapsack

import (
	"cmp"
	"math"
	"slices"

	"tourkit/solve/internal/stage1/bitset"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// Bound is a completion bound that costs little to set up. It is a fractional knapsack, in
// which each unvisited node weighs only its stay and its shortest leg in.
type Bound struct {
	*graph.Graph
	weight []float64
	// order lists the nodes by falling prize per second.
	order, nodes []int
	// lastLeg is the shortest leg to the depot.
	lastLeg int

	corners []search.Corner
	room    problem.Room
	// deadline is the latest that a prepared path can leave and still beat a corner. timePerPrize is
	// the seconds that the last unit of prize costs, at the furthest such corner.
	deadline, timePerPrize float64
}

// New weighs and sorts a graph's nodes.
func New(g *graph.Graph) *Bound {
	k := &Bound{Graph: g, weight: make([]float64, g.N), lastLeg: int(slices.Min(g.StepInto[g.N]))}
	for node := range g.N {
		k.nodes = append(k.nodes, node)
		k.weight[node] = float64(slices.Min(g.StepInto[node][:g.N]))
		if g.Prize[node] > 0 {
			k.order = append(k.order, node)
		}
	}
	slices.SortStableFunc(k.order, func(a, b int) int {
		return cmp.Compare(k.weight[a]/g.Prize[a], k.weight[b]/g.Prize[b])
	})
	return k
}

// SetCorners counts their times as the paths' are counted, without the break.
func (k *Bound) SetCorners(corners []search.Corner) {
	k.corners = k.corners[:0]
	for _, c := range corners {
		k.corners = append(k.corners, search.Corner{Time: k.BusyBy(c.Time), Prize: c.Prize})
	}
}

// Prepare fills the knapsack, and finds the latest start from which it still reaches each corner in time.
func (k *Bound) Prepare(visited bitset.Set, prize float64, now int) bool {
	if visited.Size() == 1 { // the depot alone, whose legs can be shorter than the weights allow
		k.deadline = math.Inf(1)
		return len(k.corners) > 0
	}
	k.deadline, k.timePerPrize, k.room = math.Inf(-1), 0, k.RoomAfter(visited, k.room)
	first, _ := slices.BinarySearchFunc(k.corners, now, func(c search.Corner, now int) int { return cmp.Compare(c.Time, now) })
	corners, spent := k.corners[first:], float64(k.lastLeg)-roundoffSeconds
	for ; len(corners) > 0 && corners[0].Prize < prize; corners = corners[1:] {
		k.deadline = float64(corners[0].Time) - spent
	}
	for _, node := range k.order {
		if len(corners) == 0 || spent+float64(now) > float64(corners[len(corners)-1].Time) {
			break
		}
		if visited.Has(node) || float64(now)+k.weight[node] > float64(k.Latest[node]) || !k.room.Admits(k.NodeKind(node)) {
			continue
		}
		timePerPrize, full := k.weight[node]/k.Prize[node], prize+k.Prize[node]
		for ; len(corners) > 0 && corners[0].Prize < full; corners = corners[1:] {
			if d := float64(corners[0].Time) - spent - (corners[0].Prize-prize)*timePerPrize; d >= float64(now) {
				k.deadline, k.timePerPrize = max(k.deadline, d), timePerPrize
			}
		}
		prize, spent = full, spent+k.weight[node]
	}
	return float64(now) <= k.deadline
}

// Successors is every node, or none once the deadline has passed.
func (k *Bound) Successors(_ int, c problem.Clock) []int {
	if float64(k.Busy(c)) > k.deadline {
		return nil
	}
	return k.nodes
}

// Slack gives back the time that the knapsack allowed for the node: its weight, or less if its
// prize is too small for it to have been in the knapsack.
func (k *Bound) Slack(node int, c problem.Clock) float64 {
	return k.deadline - float64(k.Busy(c)) + min(k.weight[node], k.Prize[node]*k.timePerPrize)
}

// roundoffSeconds keeps floating-point error from pruning a path that only just qualifies.
const roundoffSeconds = 0.01

// RouteBound bounds the prize of any route. Its first stop needs no leg from another node.
func (k *Bound) RouteBound() float64 {
	best := 0.0
	for first := range k.N {
		prize, left := k.Prize[first], float64(k.BusyBy(k.Budget)-k.lastLeg-int(k.Step[k.N][first]))
		if left < 0 {
			continue
		}
		for _, node := range k.order {
			if node == first {
				continue
			}
			if k.weight[node] > left {
				prize += k.Prize[node] * left / k.weight[node]
				break
			}
			prize, left = prize+k.Prize[node], left-k.weight[node]
		}
		best = max(best, prize)
	}
	return best
}
