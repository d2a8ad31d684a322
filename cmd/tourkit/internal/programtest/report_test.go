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

	"tourkit/cmd/tourkit/internal/cli"
	"tourkit/fixtures/london"
	"tourkit/internal/words"
	"tourkit/solve"
)

const markupName = `</script><img src=x onerror=alert(1)>`

// outputOf runs a command line that must succeed, and gives its stdout.
func outputOf(tb testing.TB, args ...string) string {
	tb.Helper()
	var stdout, stderr strings.Builder
	if code := cli.Run(tb.Context(), &cli.Env{Stdout: &stdout, Stderr: &stderr, Getenv: os.Getenv}, args); code != exitDone {
		tb.Fatalf("tourkit %q: exit code %d\n%s", args, code, &stderr)
	}
	return stdout.String()
}

// markupLondon builds the synthetic city, with markup for the name of Tower Bridge and in the name of a category.
func markupLondon(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	db, pois := filepath.Join(dir, "london.db"), filepath.Join(dir, london.POIsFile)
	if err := london.WriteFiles(dir); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(pois)
	if err == nil {
		err = os.WriteFile(pois, []byte(strings.NewReplacer("Tower Bridge", markupName, ",Park,", ",<img src=y>,").Replace(string(text))), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	outputOf(t, "import", "pois", pois, "--db", db)
	outputOf(t, "import", "photos", filepath.Join(dir, london.PhotosFile), "--db", db)
	outputOf(t, "import", "travel", filepath.Join(dir, london.TravelFile), "--db", db)
	outputOf(t, "build", "--db", db)
	return db
}

// plannedLondon also solves and evaluates it.
func plannedLondon(t *testing.T) (db string, result solve.Result) {
	t.Helper()
	db = markupLondon(t)
	outputOf(t, "evaluate", "--db", db, "--tourists", "20")
	if err := json.Unmarshal([]byte(outputOf(t, "solve", "--db", db, "--tourists", "60", "--json")), &result); err != nil {
		t.Fatal(err)
	}
	return db, result
}

func TestReportInChromium(t *testing.T) {
	t.Parallel()
	db, result := plannedLondon(t)
	outputOf(t, "report", "--db", db)
	b := openInChromium(t, reportPath(db))

	t.Run("picks a tourist and finds their stops", func(t *testing.T) { checkPicking(t, b, result) })
	t.Run("switches the evaluation's panel", func(t *testing.T) {
		b.do(chromedp.Click(chromedp.CSS(`label:has([value="low"])`)))
		if got := b.texts(".panel:not([hidden]) > .card h3"); !slices.Equal(got, []string{"All sequences, scenario “low”"}) {
			t.Errorf("the panels shown are %q", got)
		}
	})
	for _, width := range pageWidths {
		t.Run(fmt.Sprintf("fits %d pixels", width), func(t *testing.T) { checkLayout(t, b, width, "#city-map", 8) })
	}
	if grids, tiles := b.texts(".graticule"), b.texts(".tiles"); len(grids) != 2 || len(tiles) != 0 {
		t.Errorf("with no extract, the two maps have %d grids and %d basemaps", len(grids), len(tiles))
	}
	checkHarmless(t, b)
}

// checkHarmless wants no name to have become markup, and the page to have asked for nothing.
func checkHarmless(t *testing.T, b *browser) {
	if images := b.textsNow("img"); len(images) > 0 {
		t.Errorf("names became %d images", len(images))
	}
	if faults := b.seenFaults(); len(faults) > 0 {
		t.Errorf("the page's faults: %q", faults)
	}
}

func checkPicking(t *testing.T, b *browser, result solve.Result) {
	visitors := slices.DeleteFunc(slices.Clone(result.Tourists), func(plan solve.Plan) bool {
		return !slices.ContainsFunc(plan.Stops, func(stop solve.Stop) bool { return stop.Name == markupName })
	})
	if len(visitors) < 2 {
		t.Fatalf("only %d tourists visit the POI with markup in its name", len(visitors))
	}
	b.do(chromedp.SendKeys(chromedp.CSS("#tourist-search"), "ONERROR"))
	if listed := b.texts("#tourist-list button"); len(listed) != len(visitors) {
		t.Errorf("the search lists %d tourists, want %d", len(listed), len(visitors))
	}
	b.do(chromedp.Click(chromedp.CSS("#tourist-list li:last-child button")))

	plan := visitors[len(visitors)-1]
	want := []string{"Tourist " + plan.ID}
	for _, stop := range plan.Stops {
		want = append(want, stop.Name, words.Elapsed(stop.Arrive)+"–"+words.Elapsed(stop.Depart))
	}
	if diff := cmp.Diff(want, b.texts("#tourist-name, #stops td:nth-child(2), #stops td:nth-child(3)")); diff != "" {
		t.Error(diff)
	}
	if markers, chosen := b.texts(`#route-map circle[fill="#0072b2"]`), b.texts("#front circle.chosen"); len(markers) != len(plan.Stops) || len(chosen) != 1 {
		t.Errorf("%d stops are mapped, want %d; %d points of the front are chosen", len(markers), len(plan.Stops), len(chosen))
	}
}

func checkLayout(t *testing.T, b *browser, width int64, box string, leastLabels int) {
	b.do(chromedp.EmulateViewport(width, 800))
	if got := b.strings("[String(document.documentElement.scrollWidth)]")[0]; got != fmt.Sprint(width) {
		t.Errorf("the page is %s pixels wide", got)
	}
	if labels := b.texts(box + " .label"); len(labels) < leastLabels {
		t.Errorf("the map's only labels are %q", labels)
	}
	overlapping := b.strings(`[...document.querySelectorAll("svg")].flatMap((picture) => {
		const texts = [...picture.querySelectorAll("text:not(.number, .ground-name)")].map((e) => [e.textContent, e.getBoundingClientRect()]);
		const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
		return texts.flatMap(([a, boxA], i) => texts.slice(0, i).filter(([, boxB]) => overlap(boxA, boxB)).map(([b]) => a + " and " + b));
	})`)
	if len(overlapping) > 0 {
		t.Errorf("these labels overlap: %q", overlapping)
	}
}
