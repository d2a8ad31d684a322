package lpbound

import (
	"cmp"
	"math/bits"
	"slices"

	"tourkit/solve/internal/stage1/bitset"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// dualBound is the completion bound for one window. It is that of [duals], less the cost that a path is
// sure to meet: the key nodes still to visit must be visited in some order, or skipped.
type dualBound struct {
	*window
	patterns *patternDatabase
	nodes    []nodeData
	// profitable holds the nodes whose reduced prize is above zero, and penalties is the sum of theirs. No other adds to the bound.
	profitable bitset.Set
	penalties  float64
	// thresholds rise with time, and gap is the distance down to the first from the duals' bound.
	thresholds []threshold
	gap        float64

	visited bitset.Set
	// ahead holds the thresholds that the prepared group has not passed.
	ahead []threshold
	// shared is the part of the bound that the prepared group's labels share.
	shared float64
	// remaining is the pattern database's row for the keys not yet visited.
	remaining packedCosts
	// open holds those keys, each with a ceiling on its slack at time 0.
	open   []openKey
	useful []int
}

type openKey struct {
	node    int
	ceiling float64
}

type nodeData struct {
	// gain is what the node adds to the bound, if all of relaxed count.
	gain float64
	// relaxed lists the cuts around the node that the pattern database leaves out.
	relaxed       []*cutDual
	lastDeparture int
	// onward leads to the nodes that are not keys, in order of loss. It is nil until it is needed.
	onward []onwardArc
}

// onwardArc has the least by which it lowers a path's slack, whichever keys remain.
type onwardArc struct {
	to   int
	loss float64
}

func newDualBound(w *window, patterns *patternDatabase, gap float64) dualBound {
	b := dualBound{window: w, patterns: patterns, gap: gap, nodes: make([]nodeData, w.N), profitable: make(bitset.Set, bitset.WordsFor(w.N)), useful: make([]int, w.N)}
	for node := range b.nodes {
		data := &b.nodes[node]
		data.gain = w.Prize[node] - w.outDual[node] - w.quotaPrices.Of(w.NodeKind(node)) - patterns.penalty[node]
		data.lastDeparture = min(w.Latest[node], w.to-w.ToDepot[node])
		for _, i := range w.cutsAround[node] {
			if cd := &w.cutDuals[i]; patterns.bit[cd.member] == 0 && cd.member != node {
				data.relaxed, data.gain = append(data.relaxed, cd), data.gain+cd.price
			}
		}
		if w.reducedPrize[node] > 0 {
			b.profitable.Add(node)
			b.penalties += patterns.penalty[node]
		}
	}
	return b
}

// SetCorners keeps the least gains that beat one of them.
func (b *dualBound) SetCorners(corners []search.Corner) { b.thresholds = b.thresholdsOf(corners) }

// Prepare works out the part of the bound that depends only on the visited set.
func (b *dualBound) Prepare(visited bitset.Set, prize float64, now int) bool {
	if b.ahead = notPassed(b.thresholds, now); len(b.ahead) == 0 {
		return false
	}
	shared := prize - b.inDual[b.N] - b.ahead[0].gain + b.allowance + b.penalties - b.stopPrice*float64(visited.Size()) - b.quotaPrices.Paid(b.Graph, visited)
	patterns, open := b.patterns, b.open[:0]
	mask := 1<<len(patterns.keys) - 1
	for i, word := range b.profitable {
		for word &= visited[i]; word != 0; word &= word - 1 {
			node := i<<6 | bits.TrailingZeros64(word)
			shared, mask = shared-patterns.penalty[node], mask&^patterns.bit[node]
		}
	}
	b.remaining = patterns.remaining(mask)
	for ; mask != 0; mask &= mask - 1 {
		lane := bits.TrailingZeros(uint(mask))
		node := patterns.keys[lane]
		open = append(open, openKey{node, shared + b.nodes[node].gain - patterns.resolution*float64(int64(b.remaining.at(lane)))})
	}
	b.visited, b.shared, b.open = visited, shared, open
	return true
}

// spent is the price of a path's time and travel.
func (b *dualBound) spent(c problem.Clock) float64 {
	return b.timePrice*float64(b.Busy(c)) + b.travelPrice*float64(c.Travel)
}

// Successors gives the nodes that would have some slack, were there no wait.
func (b *dualBound) Successors(node int, c problem.Clock) []int {
	spent, steps, useful := b.spent(c), b.Step[node], b.useful[:0]
	if node == b.N {
		for to := range b.N {
			useful = append(useful, to)
		}
		return useful
	}
	// Each key is written and only some are counted, since a branch here could not be predicted.
	useful, count := useful[:len(b.open)], 0
	for _, key := range b.open {
		if useful[count] = key.node; key.ceiling > spent+b.timePrice*float64(steps[key.node]) {
			count++
		}
	}
	useful = useful[:count]
	if b.nodes[node].onward == nil {
		b.nodes[node].onward = b.arcsFrom(node)
	}
	left := b.shared - spent
	slack := left - b.patterns.costOnward(node, &b.remaining)
	for _, a := range b.nodes[node].onward {
		if a.loss >= slack {
			break
		}
		if !b.visited.Has(a.to) && left+b.nodes[a.to].gain-b.timePrice*float64(steps[a.to]) > b.patterns.costOnward(a.to, &b.remaining) {
			useful = append(useful, a.to)
		}
	}
	return useful
}

// arcsFrom leaves out the arcs that, with their two ends, would use up the gap of any route.
func (b *dualBound) arcsFrom(node int) []onwardArc {
	arcs := []onwardArc{}
	for to, reducedCost := range b.reducedCost[node][:b.N] {
		if b.patterns.bit[to] == 0 && reducedCost-min(0, b.netPrize[node])-min(0, b.netPrize[to]) < b.gap {
			loss := b.timePrice*float64(b.Step[node][to]) - b.nodes[to].gain + b.patterns.leastRise(node, to)
			arcs = append(arcs, onwardArc{to, loss - b.roundoff()})
		}
	}
	slices.SortFunc(arcs, func(x, y onwardArc) int { return cmp.Or(cmp.Compare(x.loss, y.loss), x.to-y.to) })
	return arcs
}

// Slack takes off the cuts whose members have been visited, since those need not be entered.
func (b *dualBound) Slack(node int, c problem.Clock) float64 {
	data := &b.nodes[node]
	ahead := notPassed(b.ahead, b.Busy(c)+b.ToDepot[node])
	if c.Earliest() > data.lastDeparture || len(ahead) == 0 {
		return 0
	}
	slack := b.shared - (ahead[0].gain - b.ahead[0].gain) + data.gain - b.spent(c) - b.patterns.costFrom(node, &b.remaining)
	for _, cd := range data.relaxed {
		if b.visited.Has(cd.member) {
			slack -= cd.price
		}
	}
	return slack
}
