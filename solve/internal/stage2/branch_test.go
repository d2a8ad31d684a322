package stage2

import "testing"

// Uncounted, one-second slots would stretch the half second of branching to minutes.
func TestBranchingCountsTheCostOfFineSlots(t *testing.T) {
	p := &Problem{Capacity: [Resources][]Amount{Bandwidth: {AmountOf(100)}}}
	for range 12 {
		tourist := Tourist{Demand: [Resources]Demand{Cores: {AmountOf(1), AmountOf(1)}}}
		for i := range int32(4) {
			tourist.Candidates = append(tourist.Candidates, &Candidate{Share: 1, Stops: []Stop{{From: 86_000 + i, To: 86_400}}})
		}
		p.Tourists = append(p.Tourists, tourist)
	}
	b := &branchAndBound{problem: p, relaxation: newLagrangian(p, 1)}
	b.solveLeaf()
	if slots := 86_400; b.relaxation.work < slots {
		t.Errorf("a leaf that scans %d slots counts as %d of work", slots, b.relaxation.work)
	}
}
