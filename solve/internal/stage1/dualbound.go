package stage1

import (
	"cmp"
	"slices"
)

// dualBound is the completion bound for one window. It takes the lower of two bounds, each that of
// [duals] less the costs that a path is already sure to meet:
//
//   - local: each node still to visit needs an arc in from another that is not yet
//     visited, and each cut around such a node must be entered, at its dual price;
//   - keyed: the key nodes still to visit must be visited in some order, or skipped.
type dualBound struct {
	*window
	patterns *patternDatabase
	// profitable lists the nodes whose reduced prize is above zero. No other adds to a bound.
	profitable []int
	nodes      []nodeData
	intoDepot  arcList
	// cutNodes lists each cut's profitable nodes.
	cutNodes [][]int
	// threshold is the window's gain to beat.
	threshold float64

	visited bitset
	keyMask int
	// local and keyed are the parts of each bound that the prepared group's labels share.
	local, keyed float64
	// gain is what each node adds to local, and charged what each cut takes from it.
	gain, charged []float64
	// open holds the profitable nodes not yet visited, and after them a label's other successors.
	open           []int
	openProfitable int
}

type nodeData struct {
	prizeLessOutDual float64
	lastDeparture    int
	// onward leads to the nodes that are not profitable.
	into, onward arcList
	// relaxed lists the cuts around the node that the pattern database leaves out.
	relaxed []*cutDual
}

// arcList is some arcs out of or into a node, in order of rising reduced cost.
type arcList []arcEnd

type arcEnd struct {
	node        int
	reducedCost float64
}

// newDualBound keeps only the arcs that cost less than gap, the distance from the duals' bound
// down to the gain to beat.
func newDualBound(w *window, patterns *patternDatabase, gap float64) *dualBound {
	b := &dualBound{window: w, patterns: patterns, nodes: make([]nodeData, w.n+1), gain: make([]float64, w.n), charged: make([]float64, len(w.cutDuals))}
	unprofitable := func(node int) bool { return w.reducedPrize[node] <= 0 }
	for node := range w.n + 1 {
		data := &b.nodes[node]
		data.onward = w.arcsBelow(gap, func(to int) (float64, bool) { return w.reducedCost[node][to], unprofitable(to) })
		if node == w.n || !unprofitable(node) {
			data.into = w.arcsBelow(gap, func(from int) (float64, bool) { return w.reducedCost[from][node], true })
		}
		if node == w.n {
			b.intoDepot = data.into
			break
		}
		data.prizeLessOutDual, data.lastDeparture = w.prize[node]-w.outDual[node], min(w.latest[node], w.to-w.toDepot[node])
		for _, i := range w.cutsAround[node] {
			if cd := &w.cutDuals[i]; patterns.bit[cd.member] == 0 && cd.member != node {
				data.relaxed = append(data.relaxed, cd)
			}
		}
		if !unprofitable(node) {
			b.profitable = append(b.profitable, node)
		}
	}
	for _, cd := range w.cutDuals {
		b.cutNodes = append(b.cutNodes, slices.DeleteFunc(slices.Clone(cd.nodes), unprofitable))
	}
	return b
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

func (b *dualBound) setCorners(corners []corner) { b.threshold = b.gainToBeat(corners) }

func (b *dualBound) prepare(visited bitset, prize float64, now int) bool {
	returnCost, ok := b.intoDepot.cheapestUnvisited(visited)
	if !ok {
		return false
	}
	base := prize - b.inDual[b.n] - b.threshold
	mask, local, keyed, open := 0, base-returnCost, base, b.open[:0]
	for _, node := range b.profitable {
		if b.gain[node] = 0; visited.has(node) {
			continue
		}
		keyed, mask = keyed+b.patterns.penalty[node], mask|b.patterns.bit[node]
		if data := &b.nodes[node]; now+b.stay[node] <= data.lastDeparture {
			open = append(open, node)
			if reducedCost, ok := data.into.cheapestUnvisited(visited); ok && reducedCost < b.reducedPrize[node] {
				b.gain[node] = b.reducedPrize[node] - reducedCost
				local += b.gain[node]
			}
		}
	}
	for i, cutNodes := range b.cutNodes {
		b.charged[i] = b.chargeCut(b.cutDuals[i].price, cutNodes)
		local -= b.charged[i]
	}
	b.visited, b.keyMask, b.local, b.keyed, b.open, b.openProfitable = visited, mask, local, keyed, open, len(open)
	return true
}

// chargeCut takes a cut's dual out of its nodes' gains: either the set is entered, or they are all skipped.
func (b *dualBound) chargeCut(price float64, cutNodes []int) float64 {
	remaining := price
	for _, node := range cutNodes {
		gain := b.gain[node]
		if gain >= remaining {
			b.gain[node] -= remaining
			return price
		}
		b.gain[node], remaining = 0, remaining-gain
	}
	return price - remaining
}

// successors gives every open profitable node, and those others whose arc alone does not use up the local bound.
func (b *dualBound) successors(node int, c clock) []int {
	maxCost := b.local - b.timePrice*float64(b.busy(c)) - b.outDual[node]
	for _, i := range b.cutsAround[node] {
		maxCost += b.charged[i]
	}
	b.open = b.open[:b.openProfitable]
	for _, end := range b.nodes[node].onward {
		if end.reducedCost >= maxCost {
			break
		}
		b.open = append(b.open, end.node)
	}
	return b.open
}

func (b *dualBound) slack(node int, c clock) float64 {
	data := &b.nodes[node]
	if c.earliest() > data.lastDeparture {
		return 0
	}
	step := data.prizeLessOutDual - b.timePrice*float64(b.busy(c))
	keyed := b.keyed + step - b.patterns.penalty[node]
	for _, cd := range data.relaxed {
		if !b.visited.has(cd.member) {
			keyed += cd.price
		}
	}
	if keyed -= b.patterns.costFrom(node, b.keyMask); keyed <= 0 {
		return 0
	}
	local := b.local + step - b.gain[node]
	for _, i := range b.cutsAround[node] {
		local += b.charged[i]
	}
	return min(local, keyed)
}
