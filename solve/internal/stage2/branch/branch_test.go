package branch

import (
	"testing"

	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problem"
)

// Uncounted, one-second slots would stretch the half second of branching to minutes.
func TestBranchingCountsTheCostOfFineSlots(t *testing.T) {
	p := &problem.Problem{Capacity: [problem.Resources][]problem.Amount{problem.Bandwidth: {problem.AmountOf(100)}}}
	for range 12 {
		tourist := problem.Tourist{Demand: [problem.Resources]problem.Demand{problem.Cores: {Min: problem.AmountOf(1), Max: problem.AmountOf(1)}}}
		for i := range int32(4) {
			tourist.Candidates = append(tourist.Candidates, &problem.Candidate{Share: 1, Stops: []problem.Stop{{From: 86_000 + i, To: 86_400}}})
		}
		p.Tourists = append(p.Tourists, tourist)
	}
	b := &branchAndBound{problem: p, relaxation: lagrangian.New(p, 1)}
	b.solveLeaf()
	if slots := 86_400; b.relaxation.Work < slots {
		t.Errorf("a leaf that scans %d slots counts as %d of work", slots, b.relaxation.Work)
	}
}
