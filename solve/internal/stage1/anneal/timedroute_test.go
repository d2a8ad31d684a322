package anneal

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/stage1test"
)

func TestAnInsertionIsAdmittedExactlyWhereItFits(t *testing.T) {
	for seed := range uint64(5000) {
		r := rand.New(rand.NewPCG(seed, 7))
		in := stage1test.WithRandomRules(r, stage1test.RandomInstance(r, 8))
		in.MinStops, in.MaxStops = 0, 0
		g := graph.New(in)
		route := &timedRoute{Graph: g, limit: in.Budget}
		route.set(nil)
		for _, node := range r.Perm(g.N) {
			at := r.IntN(route.size() + 1)
			want := stage1test.ShortestDay(in, g.POIsOf(slices.Insert(route.nodes(), at, node)))
			via := g.Step[route.stops[at].node][node] + g.Step[node][route.stops[at+1].node]
			if got := via <= route.stops[at].span && route.admits(node, at); got != (want < problem.Never) {
				t.Fatalf("seed %d: admitting %d at %d of %v is %v", seed, node, at, route.nodes(), got)
			}
			if want < problem.Never {
				if route.insert(node, at); route.duration() != want {
					t.Fatalf("seed %d: %v takes %d, want %d", seed, route.nodes(), route.duration(), want)
				}
			}
		}
	}
}
