package suggest_test

import (
	"testing"

	"tourkit/internal/suggest"
)

func TestRemedy(t *testing.T) {
	names := []string{"Tower Bridge", "Tower of London", "Tennōji Zoo", "Hyde Park"}
	for typed, want := range map[string]string{
		"towr brige":  `did you mean "Tower Bridge"?`,
		"tower":       `did you mean "Tower Bridge" or "Tower of London"?`,
		"TENNOJI_ZOO": `did you mean "Tennōji Zoo"?`,
		"Louvre":      "none",
	} {
		if got := suggest.Remedy(typed, names, "none"); got != want {
			t.Errorf("%s: got %s, want %s", typed, got, want)
		}
	}
}
