package stage1

import "math/bits"

// bitset is a set of nodes.
type bitset []uint64

func wordsFor(nodes int) int { return nodes/64 + 1 }

func (s bitset) has(node int) bool { return s[node>>6]&(1<<(node&63)) != 0 }
func (s bitset) add(node int)      { s[node>>6] |= 1 << (node & 63) }
func (s bitset) remove(node int)   { s[node>>6] &^= 1 << (node & 63) }

func (s bitset) meets(other bitset) bool {
	for i, word := range s {
		if word&other[i] != 0 {
			return true
		}
	}
	return false
}

// toggle adds the nodes of other that are absent, and removes those that are present.
func (s bitset) toggle(other bitset) {
	for i, word := range other {
		s[i] ^= word
	}
}

// bitsets is a list of sets in one flat array.
type bitsets struct {
	words int
	bits  []uint64
}

func (b *bitsets) at(i int) bitset { return b.bits[i*b.words : (i+1)*b.words] }

// push appends a copy of set with node added.
func (b *bitsets) push(set bitset, node int) {
	b.bits = append(b.bits, set...)
	bitset(b.bits[len(b.bits)-b.words:]).add(node)
}

func (s bitset) size() int {
	size := 0
	for _, word := range s {
		size += bits.OnesCount64(word)
	}
	return size
}
