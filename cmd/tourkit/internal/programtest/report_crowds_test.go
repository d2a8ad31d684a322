package programtest

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"

	"tourkit/cmd/tourkit/internal/replaytext"
	"tourkit/internal/words"
	"tourkit/solve"
	"tourkit/solve/simulate"
)

func TestCrowdsAndSimulationInChromium(t *testing.T) {
	t.Parallel()
	db, dir := markupLondon(t), t.TempDir()
	cohort, scenario := filepath.Join(dir, "guests.csv"), filepath.Join(dir, "tight.toml")
	guests := "id,budget,start,party,apps,first_poi\nana,1h,10:00,2,MAR,3\nbo,1h,10:05,1,MVS,3\ncy,1h,10:05,2,MVS,3\ndi,1h,,1,,3\n"
	for path, text := range map[string]string{cohort: guests, scenario: "visitors = 3\n"} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var result solve.Result
	var simulation struct {
		Results []simulate.Result `json:"results"`
	}
	for _, err := range []error{
		json.Unmarshal([]byte(outputOf(t, "solve", "--db", db, "--cohort", cohort, "--scenario", scenario, "--json")), &result),
		json.Unmarshal([]byte(outputOf(t, "simulate", "--db", db, "--stray", "0,0.5,1", "--json")), &simulation),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	outputOf(t, "report", "--db", db)
	b := openInChromium(t, reportPath(db))

	if got := b.texts("#crowds .heat figure .note")[0]; !strings.HasPrefix(got, markupName+": 3 stops, peak 3 of 3 people") {
		t.Errorf("the fullest POI is %q", got)
	}
	var want []string
	for _, r := range simulation.Results {
		want = append(want, replaytext.Row(r)...)
	}
	if diff := cmp.Diff(want, b.texts(".replays td")); diff != "" {
		t.Error(diff)
	}
	bands := b.strings(`[...document.querySelectorAll("#simulation figure")]
		.filter((e) => e.querySelector(".plot .band").getBBox().height > 0).map((e) => e.querySelector("h3").textContent)`)
	if queues := b.texts("#simulation td.text"); !slices.Contains(bands, "Queues") || !slices.Contains(queues, markupName) {
		t.Errorf("the charts %q have an interval, and there are queues at %q", bands, queues)
	}

	// In one run, those with a start have times of day, and the others time elapsed.
	for i, times := range map[int]func(int) string{1: words.Clock, 3: words.Elapsed} {
		b.do(chromedp.Click(chromedp.CSS(fmt.Sprintf(`#tourist-list button[value="%d"]`, i))))
		stop := result.Tourists[i].Stops[0]
		if got := b.texts("#stops td:nth-child(3)")[0]; got != times(stop.Arrive)+"–"+times(stop.Depart) {
			t.Errorf("the first stop of %s is during %s", result.Tourists[i].ID, got)
		}
	}
	b.do(chromedp.SendKeys(chromedp.CSS("#tourist-search"), "no room"))
	if listed := b.texts("#tourist-list button"); len(listed) != 1 {
		t.Errorf("those turned away are %q", listed)
	}
	for _, width := range pageWidths {
		t.Run(fmt.Sprintf("fits %d pixels", width), func(t *testing.T) { checkLayout(t, b, width, "#city-map", 8) })
	}
	checkHarmless(t, b)
}
