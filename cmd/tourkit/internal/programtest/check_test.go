package programtest

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tourkit/fixtures/standin"
	"tourkit/geo"
	"tourkit/internal/shareddata"
	"tourkit/store/checks"
	"tourkit/store/diff"
)

// findings runs check, and gives what one check found.
func (r *crawlRig) findings(check string) []checks.Finding {
	r.t.Helper()
	r.run(exitDone, "check", "--json")
	return slices.DeleteFunc(crawlOutput[checks.Result](r).Findings, func(f checks.Finding) bool { return f.Check != check })
}

func (r *crawlRig) write(name, text string) string {
	path := filepath.Join(filepath.Dir(r.db), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		r.t.Fatal(err)
	}
	return path
}

func TestCheckFindsAPOIThatTorontosListHasLost(t *testing.T) {
	t.Parallel()
	list, r := readPage(t, shareddata.Path(t, "perstour", "POI-Toro.csv")), newCrawlRig(t)
	museum := regexp.MustCompile(`(?m)^11;Royal_Ontario_Museum;.*\n`)
	isMuseum := func(f checks.Finding) bool {
		return geo.Distance(*f.Point, geo.Point{Lat: 43.6675, Lon: -79.39417}) < 100
	}
	r.run(exitDone, "import", "pois", r.write("pois.csv", museum.ReplaceAllString(list, "")))
	r.run(exitDone, "import", "photos", shareddata.Path(t, "photos", "toronto_flickr_subset.csv"))
	if spots := r.findings("unmatched_hotspot"); len(spots) == 0 || len(spots) > 5 || !isMuseum(spots[0]) {
		t.Errorf("the museum is not the first of a few: %v", spots)
	}
	r.run(exitDone, "import", "pois", r.write("pois.csv", list))
	if slices.ContainsFunc(r.findings("unmatched_hotspot"), isMuseum) {
		t.Error("the museum is a hot spot though it is a POI")
	}
}

func TestHotSpotsNeedManyUsersAndTakeTheMapsName(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.run(exitDone, "import", "osm", r.write("town.osm", `<osm version="0.6">
		<node id="1" lat="48.10" lon="11.5"><tag k="historic" v="castle"/><tag k="name" v="Castle"/><tag k="wikidata" v="Q1"/><tag k="wikipedia" v="en:Castle"/></node>
		<node id="2" lat="48.11" lon="11.5"><tag k="tourism" v="museum"/><tag k="name" v="Small Museum"/></node>
		<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="footway"/></way></osm>`), "--limit", "1")
	photos := "id,user_id,taken_at,lat,lon,accuracy\n"
	for i := range 30 {
		// Many users at the museum, one at home, and many who named only the town.
		photos += fmt.Sprintf("a%[1]d,u%[1]d,2020-05-02 10:00:05,48.11,11.5,16\nb%[1]d,keen,2020-05-02 10:00:05,48.13,11.5,16\nc%[1]d,u%[1]d,2020-05-02 11:00:05,48.15,11.5,10\n", i)
	}
	r.run(exitDone, "import", "photos", r.write("photos.csv", photos))
	r.run(exitDone, "build")
	spots := r.findings("unmatched_hotspot")
	if len(spots) != 1 || spots[0].Name != "Small Museum" || geo.Distance(*spots[0].Point, geo.Point{Lat: 48.11, Lon: 11.5}) > 30 {
		t.Fatalf("got %v", spots)
	}
	r.run(exitDone, "report")
	b := openInChromium(t, strings.TrimSuffix(r.db, ".db")+".html")
	shown := b.strings(`(document.querySelector("#checks a[data-place]").click(), [document.querySelector("#city-map .map-tip b").textContent,
		getComputedStyle(document.querySelector("#city-map circle.picked")).strokeDasharray])`)
	if want := []string{"Small Museum", "4px, 3px"}; !slices.Equal(shown, want) || len(b.seenFaults()) > 0 {
		t.Errorf("the finding's link shows %q, want %q; faults: %q", shown, want, b.seenFaults())
	}
}

func TestEachCheckFindsItsFaultAndIsOtherwiseQuiet(t *testing.T) {
	t.Parallel()
	r := newCityRig(t)
	r.Photos = standin.Outings(r.Places, 10)
	r.run(exitDone, "refresh", r.cityFile(threeSources("osm", "osrm")))
	r.run(exitDone, "check")
	r.says("nothing wrong")
	sound := readPage(t, r.db)
	for _, c := range []struct{ check, edit, evidence string }{
		{"stale_build", `UPDATE pois SET name = 'New' WHERE name = 'Synthetic Sight 1'`, "have changed since"},
		{"stale_source", `UPDATE loads SET started_at = 1e9, finished_at = 1e9 WHERE source = 'flickr'`, "photos from the source flickr was on 2001-09-09"},
		{"missing_travel", `DELETE FROM travel_times WHERE 'node/1' IN (from_poi, to_poi)`, "Sight 1 (node/1) has no measured"},
		{"missing_travel", `DELETE FROM travel_times WHERE from_poi = 'node/1'`, "7 of 56 trips"},
		{"missing_travel", `UPDATE travel_times SET duration_s = NULL WHERE 'node/1' IN (from_poi, to_poi)`, "no route for 14 of 14"},
		{"missing_travel", `UPDATE travel_times SET duration_s = NULL WHERE (from_poi IN ('node/1', 'node/3')) <> (to_poi IN ('node/1', 'node/3'))`, "joins 2 POIs to most"},
		{"odd_travel", `UPDATE travel_times SET duration_s = duration_s / 60`, "too short"},
		{"odd_dates", `UPDATE photos SET taken_at = taken_at * 100`, "160 of 160 photos"},
		{"unmatched_photos", `UPDATE photos SET lat = lon, lon = lat`, "No POI is within 100 m"},
		{"unmatched_photos", `UPDATE photos SET lat = NULL, given_poi = 'gone'`, "lacks 1 POI"},
		{"dominant_user", `UPDATE sequences SET user_id = 'keen'`, "the user keen made"},
	} {
		r.write("city.db", sound)
		r.rows(c.edit)
		if found := r.findings(c.check); len(found) == 0 || !strings.Contains(found[0].Text, c.evidence) || found[0].Remedy == "" {
			t.Errorf("%s: got %v", c.edit, found)
		}
	}
	r.rows(`DELETE FROM pois`)
	r.run(exitBadInput, "check")
	r.says("error: unplannable")
}

func TestDiffCountsEachKindOfRow(t *testing.T) {
	t.Parallel()
	r := newCityRig(t)
	r.run(exitDone, "refresh", r.cityFile(threeSources("osm", "osrm")))
	old := r.write("old.db", readPage(t, r.db))
	for _, edit := range []string{
		`UPDATE photos SET fetched_at = 1`,
		`UPDATE photos SET lat = lat + 1e-12 WHERE id = (SELECT max(id) FROM photos)`,
		`UPDATE photos SET id = 'renamed' WHERE id = (SELECT min(id) FROM photos)`,
		`UPDATE visits SET poi_id = 'other' WHERE position = 2 AND sequence_id = (SELECT min(id) FROM sequences)`,
		`DELETE FROM travel_times WHERE from_poi = 'node/1'`,
		`UPDATE travel_times SET duration_s = NULL WHERE from_poi = 'node/3'`,
	} {
		r.rows(edit)
	}
	d, err := diff.Files(t.Context(), old, r.db)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := fmt.Sprint(d.Same, d.Photos, d.Sequences, d.TravelTimes), "false {{320 320} 1 1 1} {{40 40} 0 0 1} {{56 49} 0 7 7}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
