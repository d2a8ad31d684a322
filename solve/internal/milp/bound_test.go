package milp

import (
	"os/exec"
	"strings"
	"testing"

	"tourkit/solve/internal/stage2"
)

func TestAPlanAboveTheBuiltInBoundIsAnError(t *testing.T) {
	if _, err := exec.LookPath("true"); err != nil {
		t.Skip("the stand-in needs the program true")
	}
	stops := []stage2.Stop{{To: 1}}
	best, worse := &stage2.Candidate{Share: 1, Stops: stops}, &stage2.Candidate{Share: 0.5, Stops: stops}
	problem := &stage2.Problem{Capacity: [stage2.Resources][]stage2.Amount{stage2.Bandwidth: {1}}, Tourists: []stage2.Tourist{{Candidates: []*stage2.Candidate{best, worse}}}}
	plan := stage2.Allocate(problem, []stage2.Choice{{Candidate: worse, Grants: []stage2.Grant{{Host: stage2.NoHost}}}})
	standIn := Solver{
		program: "true", arguments: func(limits) []string { return nil },
		read: func(_, _ string) report { return report{listing: "C0 1", found: true, proven: true} },
	}
	_, err := standIn.Improve(t.Context(), Formulate([]Day{{problem, &stage2.Solution{Plan: plan, Bound: plan.Objective}}}), 0)
	if err == nil || !strings.Contains(err.Error(), "bound of 1.5 is below its plan's objective of 2") {
		t.Errorf("got %v", err)
	}
}
