package exact

import (
	"math/bits"
	"slices"

	"tourkit/solve/internal/stage1/bitset"
	"tourkit/solve/internal/stage1/graph"
)

// layer holds the labels that have made the same number of stops, grouped by the
// set of nodes visited. A label at node j with set S can only come from the group
// S − {j}, so each (set, node) is made at one go, with its undominated clocks.
type layer struct {
	sets   bitset.List
	groups []group
	labels []label
	// table is an open-addressed index of groups by hash, holding their places plus one.
	// Most probes that miss are told by its own copy of the hash, with no look at the group.
	table []slot
}

type slot struct {
	hash  uint32
	group int32
}

type group struct {
	prize float64
	hash  uint32
	// head is the group's newest label.
	head int32
}

type label struct {
	arrival
	node int32
	next int32 // in the group, or −1
	// slack is the completion bound's, and ranks the labels in a beam search.
	slack float32
}

// reset empties the layer, with room in its index for about as many groups as the layer before had.
func (l *layer) reset(words, groups int) {
	l.sets = bitset.List{Words: words, Bits: l.sets.Bits[:0]}
	l.groups, l.labels = l.groups[:0], l.labels[:0]
	l.reindex(4 << bits.Len(uint(groups)))
}

// add files a label whose set is that of the group parent, plus the label's node.
func (l *layer) add(parent *group, set bitset.Set, prize float64, entry label) {
	hash := parent.hash ^ nodeHash(entry.node)
	s := l.find(hash, set, int(entry.node))
	if s.group == 0 {
		l.sets.Push(set, int(entry.node))
		l.groups = append(l.groups, group{hash: hash, prize: prize, head: -1})
		*s = slot{hash, int32(len(l.groups))}
	}
	g := &l.groups[s.group-1]
	entry.next, g.head = g.head, int32(len(l.labels))
	l.labels = append(l.labels, entry)
	if 2*len(l.groups) > len(l.table) {
		l.reindex(4 * len(l.table))
	}
}

func (l *layer) find(hash uint32, set bitset.Set, node int) *slot {
	for at := int(hash); ; at++ {
		if s := &l.table[at&(len(l.table)-1)]; s.group == 0 || s.hash == hash && equalsWith(l.sets.At(int(s.group-1)), set, node) {
			return s
		}
	}
}

func (l *layer) reindex(size int) {
	l.table = slices.Grow(l.table[:0], size)[:size]
	clear(l.table)
	for i, g := range l.groups {
		at := int(g.hash) & (size - 1)
		for l.table[at].group != 0 {
			at = (at + 1) & (size - 1)
		}
		l.table[at] = slot{g.hash, int32(i + 1)}
	}
}

// equalsWith reports whether a is b with node added.
func equalsWith(a, b bitset.Set, node int) bool {
	for i, word := range b {
		if i == node>>6 {
			word |= 1 << (node & 63)
		}
		if a[i] != word {
			return false
		}
	}
	return true
}

// nodeHash scatters a node's bits; a set's hash is the exclusive or of its nodes'.
func nodeHash(node int32) uint32 { return uint32(graph.Scatter(int(node)) >> 32) }
