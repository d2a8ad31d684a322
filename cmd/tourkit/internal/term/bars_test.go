package term_test

import (
	"testing"

	"tourkit/cmd/tourkit/internal/term"
)

func TestBar(t *testing.T) {
	for value, want := range map[float64]string{0: "", 0.001: "▏", 62.5: "██▌", 100: "████", 900: "████"} {
		if got := term.Bar(value, 100, 4); got != want {
			t.Errorf("Bar(%v) = %q, want %q", value, got, want)
		}
	}
}
