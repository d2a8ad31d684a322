package stage1

import (
	"cmp"
	"slices"
)

// lookahead is the guide for one window. It takes the lower of two bounds, each
// the tariff's own, less costs that a path is already sure to meet:
//
//   - each node still to visit needs a step in from another that is not yet
//     visited, and each set with such a node needs its toll paid;
//   - the key nodes still to visit need visiting in some order, or skipping.
type lookahead struct {
	*window
	table     *keyTable
	out, into []hops
	// hopeful lists the nodes with a margin above zero. No other adds to a bound.
	hopeful []int
	// threshold is the window's bar.
	threshold float64

	visited bitset
	keyMask int
	// plain, local and keyed are the parts of each bound that a surveyed group shares.
	plain, local, keyed float64
	// credit is what each node adds to local, and paid what each toll takes from it.
	credit, paid []float64
}

// hops is the steps out of or into a node, least wasteful first.
type hops struct {
	nodes  []int
	wastes []float64
}

// newLookahead keeps only what matters within gap, the distance from the tariff's bound down to the bar.
func newLookahead(w *window, table *keyTable, gap float64) *lookahead {
	l := &lookahead{window: w, table: table, credit: make([]float64, w.n), paid: make([]float64, len(w.tolls))}
	column := make([]float64, w.n)
	for node := range w.n + 1 {
		for from := range column {
			column[from] = w.waste[from][node]
		}
		l.out, l.into = append(l.out, sortedHops(w.waste[node][:w.n], gap)), append(l.into, sortedHops(column, gap))
		if node < w.n && w.margin[node] > 0 {
			l.hopeful = append(l.hopeful, node)
		}
	}
	return l
}

func sortedHops(waste []float64, limit float64) hops {
	var h hops
	for node := range waste {
		if waste[node] < limit {
			h.nodes = append(h.nodes, node)
		}
	}
	slices.SortStableFunc(h.nodes, func(a, b int) int { return cmp.Compare(waste[a], waste[b]) })
	for _, node := range h.nodes {
		h.wastes = append(h.wastes, waste[node])
	}
	return h
}

// leastFree is the waste of the first hop to or from a node not yet visited.
func (h hops) leastFree(visited bitset) (waste float64, ok bool) {
	for i, node := range h.nodes {
		if !visited.has(node) {
			return h.wastes[i], true
		}
	}
	return 0, false
}

func (l *lookahead) aim(corners []corner) { l.threshold = l.bar(corners) }

func (l *lookahead) survey(visited bitset, worth float64, now int) bool {
	home, ok := l.into[l.n].leastFree(visited)
	if !ok {
		return false
	}
	base := worth - l.enter[l.n] - l.threshold
	l.visited, l.keyMask, l.plain, l.local, l.keyed = visited, 0, base, base-home, base
	for _, node := range l.hopeful {
		if l.credit[node] = 0; visited.has(node) {
			continue
		}
		l.plain += max(0, l.surplus[node])
		l.keyed += l.table.prize[node]
		l.keyMask |= l.table.flag[node]
		if waste, ok := l.into[node].leastFree(visited); ok && waste < l.margin[node] && now+l.stay[node] <= l.lastLeave(node) {
			l.credit[node] = l.margin[node] - waste
			l.local += l.credit[node]
		}
	}
	for i := range l.tolls {
		l.paid[i] = l.pay(&l.tolls[i])
		l.local -= l.paid[i]
	}
	return true
}

func (l *lookahead) lastLeave(node int) int { return min(l.latest[node], l.to-l.toDepot[node]) }

// pay takes a toll out of its nodes' credit: either it is paid or they are skipped.
func (l *lookahead) pay(t *toll) float64 {
	owed := t.price
	for _, node := range t.nodes {
		if credit := l.credit[node]; credit >= owed {
			l.credit[node] -= owed
			return t.price
		} else if credit > 0 {
			l.credit[node], owed = 0, owed-credit
		}
	}
	return t.price - owed
}

func (l *lookahead) exits(node, time int) []int {
	room := l.plain - l.slope*float64(time) - l.leave[node]
	for _, i := range l.around[node] {
		if !l.visited.has(l.tolls[i].member) {
			room += l.tolls[i].price
		}
	}
	out, count := l.out[node], 0
	for count < len(out.wastes) && out.wastes[count] < room {
		count++
	}
	return out.nodes[:count]
}

func (l *lookahead) slack(node, time int) float64 {
	if time > l.lastLeave(node) {
		return 0
	}
	step := l.worth[node] - l.slope*float64(time) - l.leave[node]
	local, keyed := l.local+step-l.credit[node], l.keyed+step-l.table.prize[node]
	for _, i := range l.around[node] {
		local += l.paid[i]
		if member := l.tolls[i].member; l.table.flag[member] == 0 && member != node && !l.visited.has(member) {
			keyed += l.tolls[i].price
		}
	}
	if local <= 0 {
		return 0
	}
	return min(local, keyed-l.table.costFrom(node, l.keyMask))
}
