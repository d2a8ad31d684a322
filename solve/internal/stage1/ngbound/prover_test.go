package ngbound

import (
	"testing"

	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/graph"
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
