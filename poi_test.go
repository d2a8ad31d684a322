package tourkit_test

import (
	"slices"
	"testing"

	"tourkit"
)

func TestCompareIDsPutsNumbersFirstAndByValue(t *testing.T) {
	want := []string{"0", "007", "7", "9", "10", "99999999999999999999999", "-1", "10a", "node/2"}
	got := slices.Clone(want)
	slices.Reverse(got)
	slices.SortFunc(got, tourkit.CompareIDs)
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
