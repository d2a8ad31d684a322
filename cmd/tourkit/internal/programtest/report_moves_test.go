package programtest

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"tourkit/internal/analysis"
)

// checkMoves wants the top moves, then those of the most popular POI, and then none.
func checkMoves(t *testing.T, b *browser, db string) {
	var city analysis.City
	if err := json.Unmarshal([]byte(outputOf(t, "stats", "--db", db, "--json")), &city); err != nil {
		t.Fatal(err)
	}
	own, next := 0, ""
	for _, move := range city.Flows.Moves {
		if top := city.POIs[0].ID; move.From == top || move.To == top {
			if own++; next == "" && move.From == top {
				next = fmt.Sprintf("Most often next: %s, in %d of", move.ToName, move.Trips)
			}
		}
	}
	for _, step := range []struct {
		click string
		want  int
	}{{"#city-map .map-tools button", min(30, len(city.Flows.Moves))}, {"#place-list button", own}, {"#show-moves", 0}} {
		b.strings(fmt.Sprintf(`(document.querySelector(%q).click(), [])`, step.click))
		if got := len(b.texts("#city-map .move")); got != step.want || own == 0 {
			t.Errorf("after a click on %s there are %d moves, want %d", step.click, got, step.want)
		}
	}
	if tip := b.texts("#city-map .map-tip")[0]; !strings.Contains(tip, next) {
		t.Errorf("the tip is %q, want %q in it", tip, next)
	}
}
