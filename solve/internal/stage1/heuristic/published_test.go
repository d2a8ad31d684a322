package heuristic

import (
	"math/rand/v2"
	"testing"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
	"tourkit/solve/internal/stage1/stage1test"
)

// A bound just above the floor must not make the levels of a run that cannot be stopped any finer.
func TestAStoppedRunStaysCoarseWithManyMustVisits(t *testing.T) {
	in := stage1test.ScatteredCity(rand.New(rand.NewPCG(1, 15)), 150, 3500)
	for poi := range 40 {
		in.Must = append(in.Must, poi)
	}
	g := graph.New(in)
	routesUnder := func(bound float64) int {
		known := search.NewArchive(in.Budget)
		SeedFront(g, known, bound, problem.Tolerance, func() bool { return true })
		return len(known.Routes)
	}
	if loose, tight, none := routesUnder(g.TotalPrize), routesUnder(g.Floor+1), routesUnder(g.Floor-1); tight == 0 || tight > loose || none > 0 {
		t.Errorf("it kept %d routes under a loose bound, %d under a tight one, and %d where none can fit", loose, tight, none)
	}
}
