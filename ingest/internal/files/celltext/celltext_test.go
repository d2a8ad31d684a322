// Package celltext_test
package celltext_test

import (
	"testing"

	"tourkit/ingest/internal/files/celltext"
)

func TestNamesAreDecoded(t *testing.T) {
	for name, want := range map[string]string{
		"Tenn%C5%8Dji_Zoo": "Tennōji Zoo", "Fisherman%27s_Bastion": "Fisherman's Bastion", "100% Design": "100% Design", "A+B": "A+B",
		"snake_case museum": "snake_case museum", "50%de": "50%de", "a%00b": "a%00b", "a%5Fb": "a_b",
	} {
		if got := celltext.DecodeName(name); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}
