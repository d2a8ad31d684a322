package ngbound

import (
	"math/bits"
	"slices"

	"tourkit/solve/internal/stage1/graph"
)

// memories says which nodes each node remembers. All days share them.
type memories struct {
	// remembered lists them in the order of a label's bits, and bit[v][u] is u's in v's memory, or 0.
	remembered [][]int
	bit        [][]uint8
}

const (
	// memorySize is the most nodes that one remembers.
	memorySize = 8
	// longestCycle is the most nodes that are made to remember one, to forbid a cycle. Longer cycles are left to the penalties.
	longestCycle = 5
)

func newMemories(nodes int) *memories {
	return &memories{remembered: make([][]int, nodes+1), bit: graph.Square[uint8](nodes + 1)}
}

func (m *memories) remember(node, other int) (grew bool) {
	if grew = m.bit[node][other] == 0; grew {
		m.bit[node][other], m.remembered[node] = 1<<len(m.remembered[node]), append(m.remembered[node], other)
	}
	return grew
}

// carry is the memory at to, of a path that had some memory at from.
func (m *memories) carry(from int, memory uint8, to int) uint8 {
	bit, remembered := m.bit[to], m.remembered[from]
	carried := bit[from]
	for ; memory != 0; memory &= memory - 1 {
		carried |= bit[remembered[bits.TrailingZeros8(memory)]]
	}
	return carried
}

// forbidCycles makes the nodes of each short cycle of a route remember the node that it repeats, as
// in Righini and Salani's decremental state space relaxation.
func (m *memories) forbidCycles(route []int) (grew bool) {
	for i, node := range route {
		length := slices.Index(route[i+1:], node)
		if length < 0 || length > longestCycle {
			continue
		}
		cycle := route[i+1:][:length]
		full := func(other int) bool { return len(m.remembered[other]) == memorySize && m.bit[other][node] == 0 }
		if slices.ContainsFunc(cycle, full) {
			continue
		}
		for _, other := range cycle {
			grew = m.remember(other, node) || grew
		}
	}
	return grew
}

// allows reports whether a route returns to no node that it still remembers.
func (m *memories) allows(route []int) bool {
	for i, node := range route {
		for _, other := range route[i+1:] {
			if other == node {
				return false
			}
			if m.bit[other][node] == 0 {
				break
			}
		}
	}
	return true
}
