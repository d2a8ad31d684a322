package stage1

import (
	"math"
	"slices"
)

// solution is a route for each day.
type solution struct {
	routes [][]int
	// prize is −Inf where a day breaks a rule. value also counts travel, and how far it breaks them.
	prize, value float64
}

func (s solution) beats(other solution) bool {
	return s.prize > other.prize+Tolerance || s.prize >= other.prize-Tolerance && s.value > other.value
}

// noSolution is beaten by any other.
var noSolution = solution{prize: math.Inf(-1), value: math.Inf(-1)}

// bestFirst sorts solutions, and drops those that seem to repeat another.
func bestFirst(solutions []solution) []solution {
	slices.SortStableFunc(solutions, func(a, b solution) int {
		switch {
		case a.beats(b):
			return -1
		case b.beats(a):
			return 1
		}
		return 0
	})
	return slices.CompactFunc(solutions, func(a, b solution) bool { return a.prize == b.prize && a.value == b.value })
}

func (s solution) stops() (count int) {
	for _, route := range s.routes {
		count += len(route)
	}
	return count
}
