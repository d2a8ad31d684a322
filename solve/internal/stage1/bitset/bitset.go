// Package bitset holds sets of nodes, as bare words so that inner loops can read them and lists of them need one allocation.
package bitset

import (
	"iter"
	"math/bits"
)

// Set is a set of nodes.
type Set []uint64

// WordsFor is the length of a set that can hold some nodes and the depot.
func WordsFor(nodes int) int { return nodes/64 + 1 }

// Has reports whether node is in the set.
func (s Set) Has(node int) bool { return s[node>>6]&(1<<(node&63)) != 0 }

// Add puts node in the set.
func (s Set) Add(node int) { s[node>>6] |= 1 << (node & 63) }

// Remove takes node out of the set.
func (s Set) Remove(node int) { s[node>>6] &^= 1 << (node & 63) }

// Meets reports whether two sets share a node.
func (s Set) Meets(other Set) bool {
	for i, word := range s {
		if word&other[i] != 0 {
			return true
		}
	}
	return false
}

// Toggle adds the nodes of other that are absent, and removes those that are present.
func (s Set) Toggle(other Set) {
	for i, word := range other {
		s[i] ^= word
	}
}

// List is a list of sets in one flat array.
type List struct {
	Words int
	Bits  []uint64
}

// At is the set at an index, and not a copy.
func (b *List) At(i int) Set { return b.Bits[i*b.Words : (i+1)*b.Words] }

// Push appends a copy of set with node added.
func (b *List) Push(set Set, node int) {
	b.Bits = append(b.Bits, set...)
	Set(b.Bits[len(b.Bits)-b.Words:]).Add(node)
}

// Size counts the nodes.
func (s Set) Size() int {
	size := 0
	for _, word := range s {
		size += bits.OnesCount64(word)
	}
	return size
}

// All yields the members in rising order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
