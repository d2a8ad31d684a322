package exact

import (
	"math/bits"
	"runtime"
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
	// labels has each group's side by side.
	labels []label
}

type group struct {
	prize float64
	// hash is the exclusive or of its nodes'.
	hash uint32
	// first is where its labels begin. They end where the next group's do.
	first int32
}

type label struct {
	arrival
	node int32
}

// extension is a label of the next layer, before that is grouped.
type extension struct {
	label
	// group is the one that it comes from, and once gathered the one that it is in.
	group int32
	hash  uint32
	// slack is the completion bound's, and ranks the labels in a beam search.
	slack float32
}

// slot is of an open-addressed index of groups, and holds a place plus one. Most probes that
// miss are told by its own copy of the hash, with no look at the group.
type slot struct {
	hash  uint32
	group int32
}

func (l *layer) labelsOf(group int) []label {
	if group+1 == len(l.groups) {
		return l.labels[l.groups[group].first:]
	}
	return l.labels[l.groups[group].first:l.groups[group+1].first]
}

// prefetched is how many slots are read ahead. Reads that do not wait for one another overlap.
const prefetched = 32

// gather makes the extensions the current layer.
func (s *storage) gather(g *graph.Graph) {
	before, l := s.current, s.spare
	l.sets, l.groups = bitset.List{Words: before.sets.Words, Bits: l.sets.Bits[:0]}, l.groups[:0]
	s.index = resized(s.index, 1<<bits.Len(uint(len(s.extensions)*3/2)))
	clear(s.index)
	for some := range slices.Chunk(s.extensions, prefetched) {
		var sum int32
		for i := range some {
			sum += s.index[int(some[i].hash)&(len(s.index)-1)].group
		}
		runtime.KeepAlive(sum)
		for i := range some {
			e := &some[i]
			set := before.sets.At(int(e.group))
			found := l.find(s.index, e.hash, set, int(e.node))
			if found.group == 0 {
				l.sets.Push(set, int(e.node))
				l.groups = append(l.groups, group{prize: before.groups[e.group].prize + g.Prize[e.node], hash: e.hash})
				*found = slot{e.hash, int32(len(l.groups))}
			}
			e.group = found.group - 1
			l.groups[e.group].first++
		}
	}
	l.place(s.extensions)
	s.current, s.spare, s.extensions = l, before, s.extensions[:0]
}

// place is a counting sort. Each group's first must hold its count.
func (l *layer) place(extensions []extension) {
	for i := 1; i < len(l.groups); i++ {
		l.groups[i].first += l.groups[i-1].first
	}
	l.labels = resized(l.labels, len(extensions))
	for i := range extensions {
		g := &l.groups[extensions[i].group]
		g.first--
		l.labels[g.first] = extensions[i].label
	}
}

func resized[Item any](items []Item, size int) []Item { return slices.Grow(items[:0], size)[:size] }

// find gives the slot of a set with one more node, or the empty one where it belongs.
func (l *layer) find(index []slot, hash uint32, set bitset.Set, node int) *slot {
	for at := int(hash); ; at++ {
		if s := &index[at&(len(index)-1)]; s.group == 0 || s.hash == hash && equalsWith(l.sets.At(int(s.group-1)), set, node) {
			return s
		}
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
