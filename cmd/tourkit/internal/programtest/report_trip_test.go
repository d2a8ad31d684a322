package programtest

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tourkit/internal/words"
	"tourkit/solve"
)

func TestTripsInChromium(t *testing.T) {
	t.Parallel()
	db, dayPath := markupLondon(t), filepath.Join(t.TempDir(), "trip.html")
	var result solve.Result
	planned := outputOf(t, "plan", "--db", db, "--id", markupName, "--days", "2", "--date", "2027-05-14", "--budget", "3h", "--start", "11:00",
		"--break", "30m@12:00-14:00", "--stops", "3", "--store", "--json", "--out", dayPath)
	if err := json.Unmarshal([]byte(planned), &result); err != nil {
		t.Fatal(err)
	}
	first, second := result.Tourists[0].Break, result.Tourists[1].Break
	outputOf(t, "report", "--db", db)
	b := openInChromium(t, reportPath(db))
	expect := func(selector string, want ...string) {
		t.Helper()
		if got := b.texts(selector); !slices.Equal(got, want) {
			t.Errorf("%s is %q, want %q", selector, got, want)
		}
	}
	expect("#tourist-name, #tourist-count", "2 days", "Tourist "+markupName+", day 1")
	expect(fmt.Sprintf("#stops tbody tr:nth-child(%d) td:nth-child(3)", first.AfterStop+1), words.Clock(first.Start)+"–"+words.Clock(first.End))
	if leg := result.Tourists[0].Stops[1].LegMeters; leg == nil || !strings.Contains(b.texts("#stops")[0], strings.ReplaceAll(words.Distance(*leg), " ", "\u00a0")) {
		t.Errorf("the stops lack a distance: %q", b.texts("#stops"))
	}
	expect("#timeline rect.break", "Break: 30\u00a0min")
	checkHarmless(t, b)

	b.open(dayPath)
	expect(".day h2", "Day 1, Friday 14 May 2027", "Day 2, Saturday 15 May 2027")
	expect(".break .time", words.Clock(first.Start), words.Clock(second.Start))
	if routes := b.texts(".live .route"); len(routes) != 2 {
		t.Errorf("%d days have a route on a live map", len(routes))
	}
	checkHarmless(t, b)
}
