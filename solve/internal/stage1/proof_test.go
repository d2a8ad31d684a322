package stage1

import (
	"testing"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
)

func TestOnlyRoundingLiftsAProfitBound(t *testing.T) {
	in := &Instance{Profit: []float64{3}, Stay: []int{10}, Legs: [][]int32{{0}}, FromStart: []int{0}, ToEnd: []int{0}, Budget: 10}
	g := graph.New(in)
	known := search.ArchiveOf(g, Exact(t.Context(), in, 10))
	for bound, sound := range map[float64]bool{4: true, 3 - 1e-12: true, 2.999: false, 0: false} {
		for _, complete := range []bool{false, true} {
			if err := search.FrontOf(g, known, search.Proof{Complete: complete, Best: complete, PrizeBound: bound}).CheckBound(); (err == nil) != sound {
				t.Errorf("a bound of %v gives %v", bound, err)
			}
		}
	}
}
