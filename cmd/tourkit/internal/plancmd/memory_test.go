package plancmd

import "testing"

func TestTheHeapGrowsFreelyOnlyBelowACrowdsPeak(t *testing.T) {
	for liveMB, want := range map[uint64]int{0: mostGrowth, 250: 139, 590: leastGrowth, 2000: leastGrowth} {
		if got := growthPercent(liveMB*1_000_000, 100_000); got != want {
			t.Errorf("with %d MB in use, the heap may grow by %d%%, want %d%%", liveMB, got, want)
		}
	}
}
