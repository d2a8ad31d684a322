package stage1

import (
	"slices"
	"testing"

	"tourkit/solve/internal/stage1/anneal"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
)

// Three neighbours cannot share a day of two stops, so only leaving out the least of them joins the rest.
func TestGatheringLeavesOutNoMoreThanCanBeSpared(t *testing.T) {
	for _, c := range []struct {
		spare float64
		must  []int
		stops int
	}{{0, nil, 4}, {0.001, nil, 4}, {0.02, nil, 3}, {0.02, []int{2}, 4}} {
		in := &Instance{
			Legs: graph.Square[int32](4), Budget: 1200, FromStart: make([]int, 4), ToEnd: make([]int, 4),
			Profit: []float64{1, 1, 0.01, 1}, Stay: slices.Repeat([]int{600}, 4), Must: c.must,
		}
		days, e := Trip{Days: []*Instance{in, in}}.graphs(), effortFor(t.Context(), in, search.FullEffortLabels, 1)
		start := search.Solution{Routes: [][]int{days[0].NodesOf([]int{0, 1}), days[0].NodesOf([]int{2, 3})}}
		routes := anneal.Balance(newTripSearch(days, nil, e).Pool, start, func(a, b int) bool { return a < 3 && b < 3 }, c.spare, e)
		if visited := days[0].POIsOf(slices.Concat(routes...)); len(visited) != c.stops || c.stops == 3 && slices.Contains(visited, 2) {
			t.Errorf("%+v: got %v", c, routes)
		}
	}
}
