package heuristic

import (
	"slices"

	"tourkit/solve/internal/stage1/problem"
)

// Neighbours visits the itineraries that are one move away from pois: a rotation, a reversal or
// move of a segment, or the removal, insertion or swap of one POI. It passes over those with less
// than leastProfit, and most that break the budget, but only [Instance.Schedule] says which keep the
// rules. The slice that it visits is reused.
func Neighbours(in *problem.Instance, pois []int, leastProfit func() float64, visit func(pois []int)) {
	n := &neighbourhood{Instance: in, leastProfit: leastProfit, visit: visit, scratch: make([]int, 0, len(pois)+1)}
	profit := in.ProfitOf(pois)
	n.reorder(pois)
	if in.HasRoom(len(pois)) {
		n.insertAny(pois, pois, profit)
	}
	for i, poi := range pois {
		rest := slices.Delete(slices.Clone(pois), i, i+1)
		if len(rest) > 0 && profit-in.Profit[poi] >= leastProfit() {
			visit(rest)
		}
		n.insert(rest, poi, n.DurationWithoutWaits(rest))
		n.insertAny(rest, pois, profit-in.Profit[poi])
	}
}

type neighbourhood struct {
	*problem.Instance
	leastProfit func() float64
	visit       func(pois []int)
	scratch     []int
}

func (n *neighbourhood) reorder(pois []int) {
	for i := range pois {
		for j := i + 2; j <= len(pois); j++ {
			n.scratch = append(n.scratch[:0], pois...)
			slices.Reverse(n.scratch[i:j])
			n.visit(n.scratch)
		}
		if i > 0 {
			rotated := append(append(n.scratch[:0], pois[i:]...), pois[:i]...)
			n.visit(rotated)
			slices.Reverse(rotated)
			n.visit(rotated)
		}
	}
}

// insertAny adds to base, which has some profit, each POI that is not among used.
func (n *neighbourhood) insertAny(base, used []int, profit float64) {
	duration := n.DurationWithoutWaits(base)
	for poi, stay := range n.Stay {
		if stay <= n.Budget && profit+n.Profit[poi] >= n.leastProfit() && !slices.Contains(used, poi) {
			n.insert(base, poi, duration)
		}
	}
}

// insert puts poi at each place in base, whose duration is given, where the budget allows.
func (n *neighbourhood) insert(base []int, poi, duration int) {
	for at := 0; at <= len(base); at++ {
		before, after := problem.NoPOI, problem.NoPOI
		if at > 0 {
			before = base[at-1]
		}
		if at < len(base) {
			after = base[at]
		}
		if duration+n.LegBetween(before, poi)+n.Stay[poi]+n.LegBetween(poi, after)-n.LegBetween(before, after) <= n.Budget {
			n.visit(append(append(append(n.scratch[:0], base[:at]...), poi), base[at:]...))
		}
	}
}
