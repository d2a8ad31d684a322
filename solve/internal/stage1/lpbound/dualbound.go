package lpbound

import (
	"cmp"
	"math"
	"slices"

	"tourkit/solve/internal/stage1/bitset"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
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

	visited bitset.Set
	// remaining is the pattern database's row for the keys not yet visited.
	remaining packedCosts
	// local and keyed are the parts of each bound that the prepared group's labels share.
	local, keyed float64
	// gain is what each node adds to local, and charged what each cut takes from it.
	gain, charged []float64
	// open holds the profitable nodes not yet visited, each with a ceiling on its slack at time 0.
	open   []openNode
	useful []int
}

type openNode struct {
	node    int
	ceiling float64
}

type nodeData struct {
	prizeLessOutDual float64
	lastDeparture    int
	// onward leads to the nodes that are not profitable.
	into, onward arcList
	// relaxed lists the cuts around the node that the pattern database leaves out.
	relaxed []*cutDual
	// keyed is what the node adds to that bound, if all of those cuts count.
	keyed float64
}

// newDualBound keeps only the arcs that cost less than gap, the distance from the duals' bound
// down to the gain to beat.
func newDualBound(w *window, patterns *patternDatabase, gap float64) *dualBound {
	b := &dualBound{window: w, patterns: patterns, nodes: make([]nodeData, w.N+1), gain: make([]float64, w.N), charged: make([]float64, len(w.cutDuals))}
	unprofitable := func(node int) bool { return w.reducedPrize[node] <= 0 }
	for node := range w.N + 1 {
		data := &b.nodes[node]
		data.onward = arcsBelow(w.Graph, gap, func(to int) (float64, bool) { return w.reducedCost[node][to], unprofitable(to) })
		if node == w.N || !unprofitable(node) {
			data.into = arcsBelow(w.Graph, gap, func(from int) (float64, bool) { return w.reducedCost[from][node], true })
		}
		if node == w.N {
			b.intoDepot = data.into
			break
		}
		data.prizeLessOutDual, data.lastDeparture = w.Prize[node]-w.outDual[node]-w.quotaPrices.Of(w.NodeKind(node)), min(w.Latest[node], w.to-w.ToDepot[node])
		data.keyed = data.prizeLessOutDual - patterns.penalty[node]
		for _, i := range w.cutsAround[node] {
			if cd := &w.cutDuals[i]; patterns.bit[cd.member] == 0 && cd.member != node {
				data.relaxed, data.keyed = append(data.relaxed, cd), data.keyed+cd.price
			}
		}
		if !unprofitable(node) {
			b.profitable = append(b.profitable, node)
		}
	}
	b.open = make([]openNode, 0, len(b.profitable)+1)
	for _, cd := range w.cutDuals {
		b.cutNodes = append(b.cutNodes, slices.DeleteFunc(slices.Clone(cd.nodes), unprofitable))
	}
	return b
}

// SetCorners keeps the least gain that beats one of them.
func (b *dualBound) SetCorners(corners []search.Corner) { b.threshold = b.gainToBeat(corners) }

// Prepare works out the parts of both bounds that depend only on the visited set.
func (b *dualBound) Prepare(visited bitset.Set, prize float64, now int) bool {
	returnCost, ok := b.intoDepot.cheapestUnvisited(visited)
	if !ok {
		return false
	}
	base := prize - b.inDual[b.N] - b.threshold + b.allowance - b.stopPrice*float64(visited.Size()) - b.quotaPrices.Paid(b.Graph, visited)
	mask, local, keyed, open := 0, base-returnCost, base, b.open[:0]
	for _, node := range b.profitable {
		// No branch, since nothing predicts which nodes are visited.
		absent := ^visited[node>>6] >> (node & 63) & 1
		b.gain[node], open[:cap(open)][len(open)].node = 0, node
		mask, open = mask|b.patterns.bit[node]&-int(absent), open[:len(open)+int(absent)]
	}
	b.remaining = b.patterns.remaining(mask)
	for i := range open {
		node := open[i].node
		keyed, open[i].ceiling = keyed+b.patterns.penalty[node], math.Inf(-1)
		if data := &b.nodes[node]; now+b.NodeStay[node] <= data.lastDeparture {
			open[i].ceiling = data.keyed
			if reducedCost, ok := data.into.cheapestUnvisited(visited); ok {
				b.gain[node] = max(0, b.reducedPrize[node]-reducedCost)
				local += b.gain[node]
			}
		}
	}
	for i, cutNodes := range b.cutNodes {
		b.charged[i] = b.chargeCut(b.cutDuals[i].price, cutNodes)
		local -= b.charged[i]
	}
	for i := range open {
		open[i].ceiling += keyed - b.patterns.costFrom(open[i].node, &b.remaining)
	}
	b.visited, b.local, b.keyed, b.open = visited, local, keyed, open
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

// spent is the price of a path's time and travel.
func (b *dualBound) spent(c problem.Clock) float64 {
	return b.timePrice*float64(b.Busy(c)) + b.travelPrice*float64(c.Travel)
}

// Successors gives the nodes that the keyed bound's ceiling leaves. Of those that are not
// profitable, it tries only the ones whose arc alone does not use up the local bound.
func (b *dualBound) Successors(node int, c problem.Clock) []int {
	spent, steps, useful := b.spent(c), b.Step[node], b.useful[:0]
	for _, open := range b.open {
		if open.ceiling > spent+b.timePrice*float64(steps[open.node]) {
			useful = append(useful, open.node)
		}
	}
	maxCost := b.local + b.stopPrice - spent - b.outDual[node]
	for _, i := range b.cutsAround[node] {
		maxCost += b.charged[i]
	}
	for _, end := range b.nodes[node].onward {
		if end.reducedCost >= maxCost {
			break
		}
		if !b.visited.Has(end.node) &&
			b.keyed+b.nodes[end.node].keyed-b.patterns.costFrom(end.node, &b.remaining) > spent+b.timePrice*float64(steps[end.node]) {
			useful = append(useful, end.node)
		}
	}
	b.useful = useful
	return useful
}

// Slack is that of the lower of the two bounds.
func (b *dualBound) Slack(node int, c problem.Clock) float64 {
	data, spent := &b.nodes[node], b.spent(c)
	if c.Earliest() > data.lastDeparture {
		return 0
	}
	keyed := b.keyed + data.keyed - spent - b.patterns.costFrom(node, &b.remaining)
	for _, cd := range data.relaxed {
		if b.visited.Has(cd.member) {
			keyed -= cd.price
		}
	}
	if keyed <= 0 {
		return 0
	}
	local := b.local + data.prizeLessOutDual - spent - b.gain[node]
	for _, i := range b.cutsAround[node] {
		local += b.charged[i]
	}
	return min(local, keyed)
}

// arcList is some arcs out of or into a node, in order of rising reduced cost.
type arcList []arcEnd

type arcEnd struct {
	node        int
	reducedCost float64
}

func arcsBelow(g *graph.Graph, limit float64, costOf func(node int) (reducedCost float64, wanted bool)) arcList {
	var arcs arcList
	for node := range g.N {
		if reducedCost, wanted := costOf(node); wanted && reducedCost < limit {
			arcs = append(arcs, arcEnd{node, reducedCost})
		}
	}
	slices.SortFunc(arcs, func(a, b arcEnd) int { return cmp.Or(cmp.Compare(a.reducedCost, b.reducedCost), a.node-b.node) })
	return arcs
}

// cheapestUnvisited is the least reduced cost of an arc whose other end is not yet visited.
func (arcs arcList) cheapestUnvisited(visited bitset.Set) (reducedCost float64, ok bool) {
	for _, end := range arcs {
		if !visited.Has(end.node) {
			return end.reducedCost, true
		}
	}
	return 0, false
}
