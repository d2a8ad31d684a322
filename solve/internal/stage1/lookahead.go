package stage1

import (
	"cmp"
	"slices"
)

// lookahead is the guide for one window. It takes the lower of two bounds, each
// the tariff's own, less costs that a path is already sure to meet:
//
//   - local: each node still to visit needs a step in from another that is not yet
//     visited, and each set with such a node needs its toll paid;
//   - keyed: the key nodes still to visit need visiting in some order, or skipping.
type lookahead struct {
	*window
	table *keyTable
	// hopeful lists the nodes with a margin above zero. No other adds to a bound.
	hopeful []int
	nodes   []nodeFacts
	home    hops
	// payers lists each toll's hopeful nodes.
	payers [][]int
	// threshold is the window's bar.
	threshold float64

	visited bitset
	keyMask int
	// local and keyed are the parts of each bound that a surveyed group shares.
	local, keyed float64
	// credit is what each node adds to local, and paid what each toll takes from it.
	credit, paid []float64
	// open holds the hopeful nodes not yet visited, and then the exits beyond them.
	open        []int
	openHopeful int
}

type nodeFacts struct {
	// kept is the node's worth less its fee for leaving.
	kept      float64
	lastLeave int
	// onward leads to the nodes that are not hopeful.
	into, onward hops
	// relaxed lists the tolls around the node that the key table leaves out.
	relaxed []*toll
}

// hops is some steps out of or into a node, least wasteful first.
type hops []hop

type hop struct {
	node  int
	waste float64
}

// newLookahead keeps only what matters within gap, the distance from the tariff's bound down to the bar.
func newLookahead(w *window, table *keyTable, gap float64) *lookahead {
	l := &lookahead{window: w, table: table, nodes: make([]nodeFacts, w.n+1), credit: make([]float64, w.n), paid: make([]float64, len(w.tolls))}
	hopeless := func(node int) bool { return w.margin[node] <= 0 }
	for node := range w.n + 1 {
		facts := &l.nodes[node]
		facts.onward = w.hops(gap, func(to int) (float64, bool) { return w.waste[node][to], hopeless(to) })
		if node == w.n || !hopeless(node) {
			facts.into = w.hops(gap, func(from int) (float64, bool) { return w.waste[from][node], true })
		}
		if node == w.n {
			l.home = facts.into
			break
		}
		facts.kept, facts.lastLeave = w.worth[node]-w.leave[node], min(w.latest[node], w.to-w.toDepot[node])
		for _, i := range w.around[node] {
			if toll := &w.tolls[i]; table.flag[toll.member] == 0 && toll.member != node {
				facts.relaxed = append(facts.relaxed, toll)
			}
		}
		if !hopeless(node) {
			l.hopeful = append(l.hopeful, node)
		}
	}
	for _, toll := range w.tolls {
		l.payers = append(l.payers, slices.DeleteFunc(slices.Clone(toll.nodes), hopeless))
	}
	return l
}

func (g *graph) hops(limit float64, wasteOf func(node int) (waste float64, wanted bool)) hops {
	var h hops
	for node := range g.n {
		if waste, wanted := wasteOf(node); wanted && waste < limit {
			h = append(h, hop{node, waste})
		}
	}
	slices.SortFunc(h, func(a, b hop) int { return cmp.Or(cmp.Compare(a.waste, b.waste), a.node-b.node) })
	return h
}

// leastFree is the waste of the first hop from a node not yet visited.
func (h hops) leastFree(visited bitset) (waste float64, ok bool) {
	for _, hop := range h {
		if !visited.has(hop.node) {
			return hop.waste, true
		}
	}
	return 0, false
}

func (l *lookahead) aim(corners []corner) { l.threshold = l.bar(corners) }

func (l *lookahead) survey(visited bitset, worth float64, now int) bool {
	home, ok := l.home.leastFree(visited)
	if !ok {
		return false
	}
	base := worth - l.enter[l.n] - l.threshold
	mask, local, keyed, open := 0, base-home, base, l.open[:0]
	for _, node := range l.hopeful {
		if l.credit[node] = 0; visited.has(node) {
			continue
		}
		keyed, mask = keyed+l.table.prize[node], mask|l.table.flag[node]
		if facts := &l.nodes[node]; now+l.stay[node] <= facts.lastLeave {
			open = append(open, node)
			if waste, ok := facts.into.leastFree(visited); ok && waste < l.margin[node] {
				l.credit[node] = l.margin[node] - waste
				local += l.credit[node]
			}
		}
	}
	for i, payers := range l.payers {
		l.paid[i] = l.pay(l.tolls[i].price, payers)
		local -= l.paid[i]
	}
	l.visited, l.keyMask, l.local, l.keyed, l.open, l.openHopeful = visited, mask, local, keyed, open, len(open)
	return true
}

// pay takes a toll out of its nodes' credit: either it is paid or they are skipped.
func (l *lookahead) pay(price float64, payers []int) float64 {
	owed := price
	for _, node := range payers {
		credit := l.credit[node]
		if credit >= owed {
			l.credit[node] -= owed
			return price
		}
		l.credit[node], owed = 0, owed-credit
	}
	return price - owed
}

// exits gives every hopeful node, and those others whose step alone does not use up the local bound.
func (l *lookahead) exits(node, time int) []int {
	room := l.local - l.slope*float64(time) - l.leave[node]
	for _, i := range l.around[node] {
		room += l.paid[i]
	}
	l.open = l.open[:l.openHopeful]
	for _, hop := range l.nodes[node].onward {
		if hop.waste >= room {
			break
		}
		l.open = append(l.open, hop.node)
	}
	return l.open
}

func (l *lookahead) slack(node, time int) float64 {
	facts := &l.nodes[node]
	if time > facts.lastLeave {
		return 0
	}
	step := facts.kept - l.slope*float64(time)
	keyed := l.keyed + step - l.table.prize[node]
	for _, toll := range facts.relaxed {
		if !l.visited.has(toll.member) {
			keyed += toll.price
		}
	}
	if keyed -= l.table.costFrom(node, l.keyMask); keyed <= 0 {
		return 0
	}
	local := l.local + step - l.credit[node]
	for _, i := range l.around[node] {
		local += l.paid[i]
	}
	return min(local, keyed)
}
