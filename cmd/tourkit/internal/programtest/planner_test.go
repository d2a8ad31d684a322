package programtest

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/accessibility"
	chrome "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"tourkit/fixtures/london"
	"tourkit/solve"
)

const (
	// fromTheBridge starts at the sight that has markup for a name, whose id is markupID.
	fromTheBridge = "date=2027-05-14&origin=51.5055,-0.0754"
	markupID      = "3"
)

// villageDB has a mill that shuts on Mondays, and a chapel with assumed hours and room for four.
func villageDB(t *testing.T) string {
	village := cityUnderTest{t, filepath.Join(t.TempDir(), "village.db")}
	input := writeInputs(t, map[string]string{"pois.csv": `id,name,lat,lon,popularity,visit_minutes,opening_hours,visitors
mill,Mühle,50,10,5,30,Tu-Su 09:00-17:00,
chapel,Chapel,50.002,10,3,20,,4
`})
	village.run("import", "pois", input("pois.csv"))
	village.check(village.edit("UPDATE pois SET assumed_opening_hours = '10:00-16:00' WHERE id = 'chapel'"))
	return village.path
}

func TestPlannerInChromium(t *testing.T) {
	t.Parallel()
	b := startChromium(t)
	db := markupLondon(t)
	addStreets(t, db)
	feed, err := io.ReadAll(london.Feed().Content)
	if err != nil {
		t.Fatal(err)
	}
	outputOf(t, "import", "gtfs", writeInputs(t, map[string]string{"feed.zip": string(feed)})("feed.zip"), "--db", db)
	server := serveCities(t, "--db", db, "--db", villageDB(t), "--label-cap", "2000", "--searches", "4", "--time-limit", "1m")

	for _, width := range pageWidths {
		v := newVisitor(b, server, width)
		for _, step := range []struct {
			name string
			take func(*visitor)
		}{
			{"start", chooseStart}, {"options", chooseOptions}, {"trip", planTrip}, {"slider", dragTime},
			{"sights", pickSights}, {"here now", planRest}, {"downloads", takeAway}, {"nothing fits", takeOffers},
			{"cities", changeCity}, {"keyboard", useKeyboard}, {"trouble", meetTrouble},
		} {
			t.Run(fmt.Sprint(width, "/", step.name), func(t *testing.T) {
				v.t = t
				defer checkPlanner(v, width)
				step.take(v)
			})
			v.t = t
		}
	}
	checkSamePlan(newVisitor(b, server, pageWidths[0]), db)
}

// checkPlanner holds what is true of the page in any state.
func checkPlanner(v *visitor, width int64) {
	if got := v.value("document.documentElement.scrollWidth"); got != fmt.Sprint(width) {
		v.t.Errorf("the page is %s pixels wide", got)
	}
	if images := v.textsNow("img:not(header > img)"); len(images) > 0 {
		v.t.Errorf("names became %d images", len(images))
	}
	if faults := v.seenFaults(); len(faults) > 0 {
		v.t.Errorf("the page's faults: %q", faults)
	}
	v.mu.Lock()
	defer v.mu.Unlock()
	v.faults = nil
}

// checkSamePlan compares the page with the command, for a length that is a search's whole budget.
func checkSamePlan(v *visitor, db string) {
	v.load(fromTheBridge + "&length=300&lunch=45&interests=Museum&avoid=2")
	var result solve.Result
	output := outputOf(v.t, "plan", "--db", db, "--json", "--budget", "5h", "--date", "2027-05-14", "--start", "09:30", "--avoid", "2",
		"--origin", "51.5055,-0.0754", "--destination", "51.5055,-0.0754", "--break", "45m@12:00-14:30", "--interests", "Museum=1")
	if err := json.Unmarshal([]byte(output), &result); err != nil {
		v.t.Fatal(err)
	}
	var want []string
	for _, stop := range result.Tourists[0].Stops {
		want = append(want, stop.Name)
	}
	if got := v.stops(); len(want) == 0 || !slices.Equal(got, want) {
		v.t.Errorf("the page has %q, and plan %q", got, want)
	}
}

func (v *visitor) wantStop(name string, want bool) {
	v.t.Helper()
	if stops := v.stops(); slices.Contains(stops, name) != want {
		v.t.Errorf("%s is among the stops %q: %v, want %v", name, stops, !want, want)
	}
}

func (v *visitor) standAt(lat, lon float64) {
	v.do(devTools(chrome.SetPermission, chrome.SetPermissionParams{Permission: &chrome.PermissionDescriptor{Name: "geolocation"}, Setting: chrome.PermissionSettingGranted}),
		devTools(emulation.SetGeolocationOverride, emulation.SetGeolocationOverrideParams{Latitude: &lat, Longitude: &lon, Accuracy: new(20.0)}))
}

func chooseStart(v *visitor) {
	v.load("date=2027-05-14")
	v.sees(".map-credit", "© OpenStreetMap contributors")
	v.sees("#credits", "Open Database License")
	x, y := v.spotOn("#map > svg", "", 0.04)
	v.press(y, x)
	v.sees("#map .label", "Start and end")
	v.ready()
	tapped := v.settings().Get("origin")
	if !strings.HasPrefix(tapped, "51.") {
		v.t.Errorf("a tap set the start %q", tapped)
	}
	// Once there is a start, a stray tap must not move it.
	x, y = v.spotOn("#map > svg", "", 0.04)
	v.press(y+70, x)
	v.sees("#card[open]", "Start here")
	if got := v.settings().Get("origin"); got != tapped {
		v.t.Errorf("a second tap moved the start to %s", got)
	}
	v.tap("#card .close", "")

	v.standAt(48, 11)
	v.tap("#locate", "")
	v.sees("#search-note", "You seem to be far from")
	v.standAt(51.51, -0.12)
	v.tap("#locate", "")
	v.planned("origin", "51.51,-0.12")

	v.tap("#search", "")
	v.keys("src=")
	v.sees("#found", markupStreet)
	v.tap("#found button", markupName)
	v.planned("origin", "51.5055,-0.0754")
	v.sees("#start-name", markupName)
	v.wantStop(markupName, true)
	points, stops := len(strings.Fields(v.value(`document.querySelector("#map .route").getAttribute("points")`))), len(v.stops())
	if tiles, numbers := len(v.textsNow("#map .tiles canvas")), len(v.textsNow("#map .number")); tiles == 0 || numbers != stops || points <= 2*(stops+1) {
		v.t.Errorf("the map has %d tiles, %d numbers for %d stops, and a route of %d points, which cannot follow the streets", tiles, numbers, stops, points)
	}
}

func chooseOptions(v *visitor) {
	v.load(fromTheBridge)
	v.unfold("options")
	v.choose("date", "2027-05-15")
	v.choose("start", "10:30")
	v.choose("lunch", "2700")
	v.tap("#interests label", "Religious")
	v.tap("#modes label", "Public transport")
	v.choose("max-walk", "3000")
	v.planned("maxWalk", "3000")
	v.tap("#step-free", "")
	v.planned("stepFree", "yes")
	v.sees("#day-title", "Saturday 15 May")
	v.sees("#timetable li:first-child .time", "10:30")
	v.sees("#timetable .break", "Lunch 45 min")
	v.sees("#timetable .visit small", "Religious")
	v.sees("#timetable .ride", "Get off at")
	if rows, lines := len(v.textsNow("#timetable .ride")), len(v.textsNow("#map .ride")); rows != lines {
		v.t.Errorf("%d rides are listed, and %d drawn", rows, lines)
	}

	const form = `[...document.querySelectorAll("#wishes input, #wishes select, #length")].map((e) => e.value + e.checked) + document.querySelector("#timetable").textContent`
	before := v.value(form)
	v.load(v.value("location.hash.slice(1)"))
	if after := v.value(form); after != before {
		v.t.Errorf("the address gave\n%s\nin place of\n%s", after, before)
	}
}

func planTrip(v *visitor) {
	v.load(fromTheBridge + "&length=180")
	v.unfold("options")
	v.choose("days", "2")
	v.planned("days", "2")
	first := v.stops()
	v.tap("#day-tabs button", "Day 2")
	v.sees("#day-title", "Saturday 15 May")
	for _, name := range first {
		v.wantStop(name, false)
	}
	v.do(chromedp.Focus(chromedp.CSS("#length")))
	v.keys(kb.ArrowRight)
	v.planned("length", "195")

	v.value("history.go(-2)")
	v.until("Back to undo the trip", func() bool { return v.text("#day-tabs") == "" })
	v.ready()
}

func dragTime(v *visitor) {
	v.load(fromTheBridge + "&length=180")
	v.rest()
	requests, stops := v.requests.Load(), len(v.stops())
	from, _ := v.spotOn("#length", "", 0.28)
	to, y := v.spotOn("#length", "", 0.99)
	v.press(y, from, (from+to)/2, to)
	if got := len(v.stops()); got <= stops || v.text("#length-text") != "10 h" {
		v.t.Errorf("%s has %d stops, and 3 h had %d", v.text("#length-text"), got, stops)
	}
	v.planned("length", "600")
	if v.rest(); v.requests.Load() != requests {
		v.t.Errorf("the slider made %d requests", v.requests.Load()-requests)
	}
	if stops, numbers := len(v.stops()), len(v.textsNow("#map .number")); numbers != stops {
		v.t.Errorf("the map shows %d of %d stops", numbers, stops)
	}
}

func pickSights(v *visitor) {
	v.load(fromTheBridge)
	v.tap("#map .number", fmt.Sprint(slices.Index(v.stops(), markupName)+1))
	v.sees("#card[open] h2", markupName)
	v.sees("#card", "In your plan")
	v.tap("#card button", "Drop it")
	v.planned("avoid", markupID)
	v.wantStop(markupName, false)
	v.unfold("options")
	v.tap("#picks button", markupName)
	v.sees("#timetable", markupName)

	v.unfold("sights")
	v.sees("#sights-list small", "<img src=y>")
	v.tap("#sights-list button", "Tate Modern")
	v.tap("#card button", "Why is it left out?")
	v.sees("#why", "It fits, but you would lose")
	v.tap("#card button", "I must see this")
	v.planned("must", "11")
	v.wantStop("Tate Modern", true)
	v.tap("#timetable button", "Tate Modern")
	v.tap("#card button", "Don’t insist")
	v.sees("#timetable", markupName)
	v.ready()

	v.tap("#sights-list button", "Kensington Palace")
	v.tap("#card button", "Why is it left out?")
	v.sees("#why", "It does not fit in 4 h")
	v.tap("#why button", "and see it")
	v.planned("must", "19")
	v.wantStop("Kensington Palace", true)
}

func planRest(v *visitor) {
	v.load(fromTheBridge)
	whole := v.stops()
	v.standAt(51.5, -0.12)
	v.tap("#here-now", "")
	v.value(`document.querySelectorAll("#here-seen input").forEach((box) => { box.checked = false; })`) // as on any day but the plan's
	v.tap("#here-seen label", markupName)
	v.choose("here-time", "13:05")
	v.choose("here-until", "13:00")
	v.tap("#here-go", "")
	v.sees("#here-note", "a later one")
	v.choose("here-until", "17:00")
	v.tap("#here-go", "")
	v.planned("here", "51.5,-0.12")
	v.wantStop(markupName, false)
	v.sees("#timetable li:first-child .time", "13:05")
	v.sees("#map .label", "You are here")
	if end, seen := v.text("#timetable .end .time"), v.settings()["seen"]; end > "17:00" || !slices.Equal(seen, []string{markupID}) {
		v.t.Errorf("the rest ends at %s, having seen %q", end, seen)
	}
	v.tap("#whole", "")
	v.until("the whole plan", func() bool { return slices.Equal(v.stops(), whole) })
	v.ready()
}

// download gives the file that a button saves.
func (v *visitor) download(label, name string) string {
	v.t.Helper()
	dir := v.t.TempDir()
	v.do(devTools(chrome.SetDownloadBehavior, chrome.SetDownloadBehaviorParams{Behavior: chrome.SetDownloadBehaviorBehaviorAllow, DownloadPath: dir}))
	v.tap("#downloads button", label)
	var text []byte
	v.until(name, func() bool {
		text, _ = os.ReadFile(filepath.Join(dir, name))
		return len(text) > 0
	})
	return string(text)
}

func takeAway(v *visitor) {
	v.load(fromTheBridge + "&length=200")
	stops := slices.DeleteFunc(v.stops(), func(name string) bool { return strings.ContainsAny(name, "<'") }) // which each format escapes in its own way
	for label, format := range map[string]string{"Offline page": "html", "GPX": "gpx", "Calendar": "ics"} {
		text := v.download(label, "london-2027-05-14."+format)
		for _, name := range stops {
			if !strings.Contains(text, name) {
				v.t.Errorf("the %s lacks %s", format, name)
			}
		}
		if got := strings.Count(text, `<li class="visit">`); len(stops) == 0 || format == "html" && got != len(v.stops()) {
			v.t.Errorf("the %s has %d stops, and the planner %q", format, got, v.stops())
		}
	}
	v.tap("#share", "")
	v.sees("#download-note", "link")
}

func takeOffers(v *visitor) {
	v.load(fromTheBridge + "&must=2")
	v.do(chromedp.Focus(chromedp.CSS("#length")))
	v.keys(kb.Home)
	v.sees("#problem", "30 min is too short for what you must see")
	v.tap("#problem button", "Allow")
	v.ready()
	v.wantStop("Tower of London", true)

	v.load("city=village&date=2027-05-16&must=mill")
	v.unfold("options")
	v.choose("date", "2027-05-17")
	v.sees("#status", "Nothing fits")
	if v.value(`document.querySelector("#day").hidden`) != "true" {
		v.t.Error("the last plan still shows")
	}
	v.tap("#problem button", "Go on 2027-05-18")
	v.planned("date", "2027-05-18")
	v.wantStop("Mühle", true)
	v.excuse("409")
}

func changeCity(v *visitor) {
	v.load("city=village&date=2027-05-18&must=mill&start=10:00")
	v.sees("#timetable .assumed", "assumed open 10:00–16:00")
	v.sees("#notes", "Opening hours are assumed at 1 stop")
	v.sees("#timetable .leg", "about")
	if v.value(`document.querySelector("#modes").hidden`) != "true" {
		v.t.Error("a city with no feed offers public transport")
	}
	if v.value(`document.querySelector("#book-box").hidden`) != "true" {
		v.t.Error("a server that takes no bookings offers one")
	}
	v.choose("city", "london")
	v.planned("city", "london")
	if settings := v.settings(); settings.Has("must") || settings.Get("date") != "2027-05-18" || slices.Contains(v.stops(), "Mühle") {
		v.t.Errorf("in another city the settings are %v, and the stops %q", settings, v.stops())
	}
	v.load("city=atlantis&date=2027-02-30&length=x&origin=91,0&must=gone&days=1.5&interests=none")
	v.sees("#problem", "origin, date, length, city and must-see sight could not be used")
}

func useKeyboard(v *visitor) {
	tabTo := func(selector string) {
		v.t.Helper()
		for range 60 {
			if v.keys(kb.Tab); v.value(fmt.Sprintf("document.activeElement.matches(%q)", selector)) == "true" {
				return
			}
		}
		v.t.Fatalf("Tab never reaches %s", selector)
	}
	v.load("date=2027-05-14")
	tabTo("#search")
	v.keys("BIG bén" + kb.ArrowDown + kb.Enter)
	v.planned("place", "Big Ben")
	tabTo("#map > svg")
	v.keys(kb.ArrowDown + kb.Enter)
	v.sees("#card[open]", "Start here")
	v.keys(kb.Escape)
	tabTo("#length")
	v.keys(kb.ArrowLeft)
	v.planned("length", "225")
	tabTo("#timetable button")
	first := v.stops()[0]
	v.keys(kb.Enter)
	v.sees("#card[open] :focus", first)

	tree, err := chromedp.Run(v.ctx, chromedp.Action[accessibility.GetFullAXTreeResult](func(ctx context.Context, target *chromedp.Target) (accessibility.GetFullAXTreeResult, error) {
		return cdp.Call(ctx, target, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{})
	}))
	if err != nil {
		v.t.Fatal(err)
	}
	named := 0
	for _, node := range tree.Nodes {
		roles := []string{`"button"`, `"checkbox"`, `"radio"`, `"combobox"`, `"searchbox"`, `"slider"`, `"link"`, `"dialog"`, `"application"`}
		if node.Ignored || node.Role == nil || !slices.Contains(roles, string(node.Role.Value)) {
			continue
		}
		if named++; node.Name == nil || len(node.Name.Value) <= len(`""`) {
			v.t.Errorf("a screen reader has no name for a %s", node.Role.Value)
		}
	}
	if named < 15 {
		v.t.Errorf("a screen reader finds only %d controls", named)
	}
	v.keys(kb.Escape)
	v.sees("#timetable :focus", first)
}

func meetTrouble(v *visitor) {
	v.load(fromTheBridge)
	v.rest()
	v.unfold("options")
	defer v.trouble.Store(nil)

	// The first search is held until the page gives it up for a newer one.
	var held, abandoned atomic.Bool
	v.trouble.Store(new(func(_ http.ResponseWriter, r *http.Request) bool {
		if held.Swap(true) {
			return false
		}
		_, _ = io.Copy(io.Discard, r.Body) // only then is a client seen to leave
		select {
		case <-r.Context().Done():
			abandoned.Store(true)
		case <-time.After(time.Minute):
		}
		return true
	}))
	v.choose("start", "11:00")
	v.sees("#status", "Planning your day")
	v.until("the search", held.Load)
	if len(v.textsNow("#downloads :enabled")) > 0 {
		v.t.Error("an outdated plan can be downloaded")
	}
	v.choose("start", "12:00")
	v.sees("#status", "12:00–")
	v.until("the older search to be stopped", abandoned.Load)

	v.rest()
	v.trouble.Store(new(func(w http.ResponseWriter, _ *http.Request) bool {
		w.Header().Set("Retry-After", "1")
		http.Error(w, "busy", http.StatusServiceUnavailable)
		return true
	}))
	v.choose("start", "13:00")
	v.sees("#status", "busy")
	v.trouble.Store(nil)
	v.sees("#status", "13:00–")

	v.rest()
	v.trouble.Store(new(func(http.ResponseWriter, *http.Request) bool { panic(http.ErrAbortHandler) }))
	v.choose("start", "14:00")
	v.sees("#problem", "cannot be reached")
	v.sees("#status", "not up to date")
	v.trouble.Store(nil)
	v.tap("#problem button", "Try again")
	v.sees("#status", "14:00–")
	v.excuse("503", "net::ERR_")
}
