package programtest

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/cmd/tourkit/internal/report"
	"tourkit/geo"
	"tourkit/solve"
)

// guidePage writes a day of eight stops, of which seven share one spot with the origin.
func guidePage(t *testing.T) string {
	t.Helper()
	square, city := geo.Point{Lat: 50, Lon: 10}, &tourkit.City{}
	for i := range 8 {
		city.POIs = append(city.POIs, tourkit.POI{ID: fmt.Sprint(i), Name: fmt.Sprint("Sight ", i), Location: square, Popularity: new(1.0), VisitMinutes: new(10.0)})
	}
	museum, tower := &city.POIs[0], &city.POIs[7]
	museum.Name, museum.AssumedOpeningHours = "Музей", "Tu-Su 11:00-16:00"
	museum.Details = &tourkit.Details{
		Names: []tourkit.Name{{Lang: "en", Text: "Museum"}}, Website: "javascript:alert(1)", Wikipedia: `https://en.wikipedia.org/wiki/"><img src=x>`,
		Fee: "<img src=y>", Wheelchair: "limited",
	}
	tower.Location.Lat, tower.OpeningHours, tower.Details = 50.01, "Mo off; Tu 09:00-17:00", &tourkit.Details{Website: "https://www.tower.example/", Fee: "no"}
	scenario, _ := solve.NamedScenario("high")
	run, err := solve.NewRun(t.Context(), solve.Request{City: city, Scenario: scenario, Options: solve.DefaultOptions(), Cohort: solve.Cohort{Tourists: []tourkit.Tourist{{
		ID: "ana", Budget: 4 * 3600, Date: "2027-05-18", Start: new(11 * 3600), Lang: "en", Origin: &square, FirstPOI: "0", LastPOI: "7",
		Break: &tourkit.Break{Length: 1800, From: 11*3600 + 1800, To: 12 * 3600},
	}}}})
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.Create(filepath.Join(t.TempDir(), "day.html"))
	if err != nil {
		t.Fatal(err)
	}
	eateries := []tourkit.Eatery{{Name: markupName, Kind: "pub", Location: square, OpeningHours: "11:00-23:00"}, {Name: "Shut", Location: square, OpeningHours: "Tu off"}}
	if written, closed := report.WriteTrip(file, report.Trip{Title: "Town", Run: run, Eateries: eateries}), file.Close(); written != nil || closed != nil {
		t.Fatal(written, closed)
	}
	return file.Name()
}

func TestGuideInChromium(t *testing.T) {
	t.Parallel()
	b := openInChromium(t, guidePage(t))
	for selector, want := range map[string][]string{
		".what[lang=en], .local": {"Museum", "Музей"},
		".hours":                 {"Hours not known, assumed open 11:00–16:00", "Open 09:00–17:00"},
		".visit small":           {"Fee: <img src=y> · Limited wheelchair access", "Free entry"},
		".links bdi":             {"javascript:alert(1)"},
		".eateries li > *":       {markupName, "Pub · 0\u00a0m away · Open 11:00–23:00"},
	} {
		if diff := cmp.Diff(want, b.texts(selector)); diff != "" {
			t.Errorf("%s: %s", selector, diff)
		}
	}
	origins := b.strings(`[...new Set([...document.querySelectorAll("main a")].map((a) => a.origin))]`)
	if !slices.Equal(origins, []string{"https://www.google.com", "https://en.wikipedia.org", "https://www.tower.example"}) {
		t.Errorf("the links lead to %q", origins)
	}
	for _, width := range pageWidths {
		checkLayout(t, b, width, ".live", 1)
		for _, box := range []string{".live", ".still"} {
			covered := b.strings(fmt.Sprintf(`[...document.querySelectorAll("%s circle")].map((c) => ["cx", "cy", "r"].map((a) => Number(c.getAttribute(a))))
				.flatMap(([x, y, r], i, all) => all.slice(0, i).filter(([u, v, s]) => Math.hypot(x - u, y - v) < r + s).map(String))`, box))
			if numbers := b.texts(box + " .number"); len(numbers) != 8 || len(covered) > 0 {
				t.Errorf("at %d pixels, %s has the stops %q and covers those at %q", width, box, numbers, covered)
			}
		}
	}
	t.Run("a marker that moved aside is picked where it shows", func(t *testing.T) {
		b.do(chromedp.Click(chromedp.CSS(".live circle:has(+ .number):nth-of-type(5)")))
		number, name := b.texts(".live .picked + .number"), b.texts(".visit:has([aria-current]) .mark")
		if want := []string{"4"}; !slices.Equal(number, want) || !slices.Equal(name, want) {
			t.Errorf("the map picks %q, and the timetable %q", number, name)
		}
	})
	checkHarmless(t, b)
}
