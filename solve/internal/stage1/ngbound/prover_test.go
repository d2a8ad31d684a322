package ngbound

import (
	"testing"

	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
	"tourkit/solve/internal/stage1/stage1test"
)

func TestTheNGRouteBoundRecoversMissingPoints(t *testing.T) {
	stage1test.CheckBound(t, func(c stage1test.Case) bool {
		g := c.Graph
		p := NewProver(exact.New(g, c.Known, stage1test.NeverStop), c.Known, graph.NewPool([]*graph.Graph{g}, g.Pins()), stage1test.Ample)
		if p == nil || g.N > 10 {
			return false
		}
		c.Check(t, p.ProveBest())
		if !p.ProveFront() {
			t.Fatalf("seed %d: ng-routes do not prove the front", c.Seed)
		}
		return true
	})
}

// A small day is searched under its first bound, so this takes the rounds that a large one would.
func TestEveryRoundGivesATrueBound(t *testing.T) {
	stage1test.CheckBound(t, func(c stage1test.Case) bool {
		g := c.Graph
		r := newRelaxation(graph.NewPool([]*graph.Graph{g}, g.Pins()), stage1test.Ample)
		if r == nil || g.N > 10 || c.Seed%4 > 0 {
			return false
		}
		d := r.approach(c.Known.Best().Routes, g.Floor, 500_000)
		for more := true; more; more = d.tighten(g.Floor) {
			c.Check(t, search.Proof{PrizeBound: d.bound})
		}
		return false
	})
}
