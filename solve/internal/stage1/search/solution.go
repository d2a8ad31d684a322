package search

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage1/problem"
)

// Solution is a route for each day.
type Solution struct {
	Routes [][]int
	// Prize is −Inf where a day breaks a rule. Value also counts travel, and how far it breaks them.
	Prize, Value float64
}

// Beats compares prizes, and then values.
func (s Solution) Beats(other Solution) bool {
	return s.Prize > other.Prize+problem.Tolerance || s.Prize >= other.Prize-problem.Tolerance && s.Value > other.Value
}

// NoSolution is beaten by any other.
var NoSolution = Solution{Prize: math.Inf(-1), Value: math.Inf(-1)}

// BestFirst sorts solutions, and drops those that seem to repeat another.
func BestFirst(solutions []Solution) []Solution {
	slices.SortStableFunc(solutions, func(a, b Solution) int {
		switch {
		case a.Beats(b):
			return -1
		case b.Beats(a):
			return 1
		}
		return 0
	})
	return slices.CompactFunc(solutions, func(a, b Solution) bool { return a.Prize == b.Prize && a.Value == b.Value })
}

// Stops counts those of all the days.
func (s Solution) Stops() (count int) {
	for _, route := range s.Routes {
		count += len(route)
	}
	return count
}
