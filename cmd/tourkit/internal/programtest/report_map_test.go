package programtest

import (
	"encoding/json"
	"fmt"
	"html"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"

	"tourkit/fixtures/london"
	"tourkit/internal/words"
	"tourkit/solve"
)

// The widths of a desktop and a phone.
var pageWidths = []int64{1280, 360}

const markupStreet = "<img src=z>"

// addStreets gives a city the synthetic streets, with markup in their names.
func addStreets(t *testing.T, db string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "london.osm")
	text, err := io.ReadAll(london.Streets().Content)
	if err == nil {
		err = os.WriteFile(path, regexp.MustCompile(`Synthetic \w+`).ReplaceAll(text, []byte(html.EscapeString(markupStreet))), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	outputOf(t, "import", "osm", path, "--db", db, "--streets-only")
}

func TestMapsInChromium(t *testing.T) {
	t.Parallel()
	db := markupLondon(t)
	addStreets(t, db)
	dayPath := filepath.Join(t.TempDir(), "day.html")
	var result solve.Result
	planned := outputOf(t, "plan", "--db", db, "--budget", "4h", "--start", "10:00", "--apps", "MAR", "--first-poi", "3",
		"--origin", "51.5100,-0.0800", "--store", "--json", "--out", dayPath)
	if err := json.Unmarshal([]byte(planned), &result); err != nil {
		t.Fatal(err)
	}
	plan := result.Tourists[0]
	outputOf(t, "report", "--db", db)

	b := openInChromium(t, reportPath(db))
	for _, width := range pageWidths {
		t.Run(fmt.Sprintf("report at %d pixels", width), func(t *testing.T) {
			checkLayout(t, b, width, "#city-map", 8)
			checkBasemap(t, b, "#city-map")
			checkDrag(t, b, "#city-map")
			checkRoute(t, b, "#route-map", plan)
		})
	}
	t.Run("the commonest moves", func(t *testing.T) { checkMoves(t, b, db) })
	checkHarmless(t, b)

	b.open(dayPath)
	for _, width := range pageWidths {
		t.Run(fmt.Sprintf("day page at %d pixels", width), func(t *testing.T) {
			checkLayout(t, b, width, ".live", 3)
			checkBasemap(t, b, ".live")
			checkRoute(t, b, ".live", plan)
			checkTimetable(t, b, plan)
		})
	}
	t.Run("a stop's name finds it on the map", func(t *testing.T) {
		b.do(chromedp.Click(chromedp.CSS(".visit button")))
		if got := b.texts(".map-tip b"); !slices.Equal(got, []string{markupName}) {
			t.Errorf("the map names %q", got)
		}
	})
	t.Run("day page in print and without JavaScript", func(t *testing.T) { checkStillPage(t, b, dayPath, plan) })
	checkHarmless(t, b)
}

// checkBasemap looks for water and land in the tiles, and for street names only when zoomed in.
func checkBasemap(t *testing.T, b *browser, box string) {
	colours := func() []string {
		return b.strings(fmt.Sprintf(`[...new Set([...document.querySelectorAll("%s .tiles canvas")].flatMap((tile) => (
			[...new Set(new Uint32Array(tile.getContext("2d").getImageData(0, 0, tile.width, tile.height).data.buffer))])))].map((abgr) => abgr.toString(16))`, box))
	}
	// press gives the map time to rest, which it has done once it places its names afresh.
	press := func(button string, times int) {
		b.strings(fmt.Sprintf(`new Promise((done) => {
			for (let i = 0; i < %d; i++) document.querySelector('%s [title="%s"]').click();
			const rested = () => document.querySelector("%[2]s .names") ? done([]) : setTimeout(rested, 20);
			requestAnimationFrame(rested);
		})`, times, box, button))
	}
	const water, land = "ffecdcc3", "ffe5ecee"
	press("Zoom out", 2)
	if seen := colours(); !slices.Contains(seen, water) || !slices.Contains(seen, land) {
		t.Errorf("the tiles' %d colours lack water or land", len(seen))
	}
	if names := b.texts(box + " .ground-name"); len(names) > 0 {
		t.Errorf("from afar, the streets %q are named", names)
	}
	press("Zoom in", 7)
	if names := b.texts(box + " .ground-name"); len(names) == 0 || !strings.HasPrefix(names[0], markupStreet) {
		t.Errorf("zoomed in, the streets' names are %q", names)
	}
	press("Reset the view", 1)
}

// checkDrag drags the map, and wants the markers to keep their place on the tiles, both in the drag and at rest.
func checkDrag(t *testing.T, b *browser, box string) {
	moves := b.strings(fmt.Sprintf(`(async () => {
		const map = document.querySelector("%s"), picture = map.querySelector("svg"), tile = map.querySelector(".tiles canvas");
		// A redraw replaces the circles, so one is known again by a size that no other has.
		const unique = (a, _, all) => all.every((b) => a === b || a.r.baseVal.value !== b.r.baseVal.value);
		const largest = () => [...map.querySelectorAll("circle")].filter(unique).reduce((a, b) => (b.r.baseVal.value > a.r.baseVal.value ? b : a));
		const lefts = () => [tile, largest()].map((e) => e.getBoundingClientRect().left);
		const start = lefts(), moved = () => lefts().map((left, i) => String(Math.round(left - start[i])));
		picture.setPointerCapture = () => {};
		for (const [type, clientX] of [["pointerdown", 100], ["pointermove", 140], ["pointerup", 140]]) {
			picture.dispatchEvent(new PointerEvent(type, { pointerType: "mouse", clientX }));
		}
		await new Promise(requestAnimationFrame);
		const dragged = moved();
		while (map.querySelector(".scene").style.transform) await new Promise(requestAnimationFrame);
		return [...dragged, ...moved()];
	})()`, box))
	if !slices.Equal(moves, []string{"40", "40", "40", "40"}) {
		t.Errorf("a drag of 40 pixels moved a tile and a marker by %q", moves)
	}
}

func checkRoute(t *testing.T, b *browser, box string, plan solve.Plan) {
	points, _ := strconv.Atoi(b.strings(fmt.Sprintf(`[String(document.querySelector("%s .route").points.length)]`, box))[0])
	if points < 4*len(plan.Stops) {
		t.Errorf("the route to %d stops has only %d points, so it does not follow the streets", len(plan.Stops), points)
	}
}

func checkTimetable(t *testing.T, b *browser, plan solve.Plan) {
	var want []string
	for _, stop := range plan.Stops {
		want = append(want, words.Clock(stop.Arrive), stop.Name)
	}
	if diff := cmp.Diff(want, b.textsNow(".visit .time, .visit .what")); diff != "" {
		t.Error(diff)
	}
	if text := b.textsNow("main")[0]; !strings.Contains(text, "OpenStreetMap contributors") || regexp.MustCompile("Mbps|cores").MatchString(text) {
		t.Errorf("the page lacks its credit, or has network figures: %s", text)
	}
}

func checkStillPage(t *testing.T, b *browser, path string, plan solve.Plan) {
	check := func(when string) {
		shown := b.evaluate(`[...document.querySelectorAll(".map")].filter((e) => e.offsetHeight > 200).map((e) => e.className)`)
		if numbers := b.textsNow(".still .number"); !slices.Equal(shown, []string{"map still"}) || len(numbers) != len(plan.Stops) {
			t.Errorf("%s, the maps shown are %q, with the stops %q", when, shown, numbers)
		}
		checkTimetable(t, b, plan)
	}
	b.do(devTools(emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"}))
	check("in print")
	b.do(devTools(emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{}),
		devTools(emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}))
	b.open(path)
	check("without JavaScript")
}
