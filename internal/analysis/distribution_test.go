package analysis

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

func TestDistributePutsAValueOnAnEdgeInTheLowerBin(t *testing.T) {
	want := Distribution{
		Count: 5, Mean: 4, Median: 2, P90: 12, Max: 12,
		Histogram: []Bin{{UpTo: 2, Count: 3}, {UpTo: 3, Count: 1}, {UpTo: 5}, {UpTo: 12, Count: 1}},
		CDF:       []Step{{1, 0.2}, {2, 0.6}, {3, 0.8}, {12, 1}},
	}
	if diff := cmp.Diff(want, Distribute([]float64{12, 2, 1, 3, 2}, 2, 3, 5)); diff != "" {
		t.Error(diff)
	}
}

func TestAThinnedCDFIsExactAtEachPoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(rapid.Float64Range(0, 100), 600, 900).Draw(t, "values")
		steps := Distribute(values).CDF
		if len(steps) > 502 || steps[len(steps)-1].Share != 1 {
			t.Fatalf("%d steps, ending at %v", len(steps), steps[len(steps)-1])
		}
		for _, step := range steps {
			below := 0
			for _, value := range values {
				if value <= step.Value {
					below++
				}
			}
			if want := Share(below, len(values)); step.Share != want {
				t.Fatalf("got %v, want a share of %v", step, want)
			}
		}
	})
}
