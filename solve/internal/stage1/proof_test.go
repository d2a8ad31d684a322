package stage1

import (
	"math/rand/v2"
	"testing"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
	"tourkit/solve/internal/stage1/stage1test"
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

func TestMustVisitsThatCannotFitAreRefusedWithNoSearch(t *testing.T) {
	in := stage1test.ScatteredCity(rand.New(rand.NewPCG(1, 14)), 80, 1200)
	for poi := range 60 {
		in.Must, in.Stay[poi] = append(in.Must, poi), 30
	}
	if front := Sketch(t.Context(), in, 1); !front.Complete || len(front.Itineraries) > 0 {
		t.Errorf("the sketch is %v, want a proof that nothing fits", front)
	}
}
