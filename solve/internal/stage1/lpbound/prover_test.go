package lpbound

import (
	"testing"

	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/stage1test"
)

func TestTheLinearBoundRecoversMissingPoints(t *testing.T) {
	stage1test.CheckBound(t, func(c stage1test.Case) bool {
		p := &Prover{Search: exact.New(c.Graph, c.Known, stage1test.NeverStop), known: c.Known, relaxation: newRelaxation(c.Graph, c.Known, 1), patterns: &patternDatabase{}}
		for _, w := range p.windowsUpTo(p.Budget) {
			if gap := w.gap(c.Known.Corners(c.Graph)); gap > 0 {
				p.Run(p.newGrowingBound(w, c.Random.IntN(12), gap), exact.Unlimited, exact.Unlimited)
			}
		}
		return true
	})
}
