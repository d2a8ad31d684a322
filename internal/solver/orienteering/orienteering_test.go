package orienteering_test

import (
	"testing"

	"tourkit/internal/shareddata"
	"tourkit/internal/solver/orienteering"
	"tourkit/solve"
)

func TestEachPublishedOptimumIsReached(t *testing.T) {
	cases, err := orienteering.Load(shareddata.Path(t, "orienteering"))
	if err != nil || len(cases) != 49 {
		t.Fatalf("loaded %d instances: %v", len(cases), err)
	}
	for _, c := range cases {
		score, complete, err := c.Solve(t.Context(), solve.DefaultOptions().LabelCap)
		if err != nil || score != c.Optimum || !complete {
			t.Errorf("%s: got %v (complete: %v, error: %v), want %v", c.Name, score, complete, err, c.Optimum)
		}
	}
}
