package programtest

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tourkit/fixtures/standin"
	"tourkit/geo"
	"tourkit/internal/osmtest"
)

// cityFile writes a city file for the stand-ins' city. $URL is their address.
func (r *crawlRig) cityFile(sections string) string {
	path := filepath.Join(filepath.Dir(r.db), "town.toml")
	text := fmt.Sprintf("bbox = %q\n%s", standin.Box, strings.ReplaceAll(sections, "$URL", r.URL))
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		r.t.Fatal(err)
	}
	return path
}

func newCityRig(t *testing.T) *crawlRig {
	r := newCrawlRig(t)
	r.Places = standin.Museums(8)
	r.Photos = standin.Outings(r.Places, 20)
	return r
}

func threeSources(places, matrix string) string {
	return fmt.Sprintf("[places]\nsource = %q\nbase_url = '$URL'\n[flickr]\nbase_url = '$URL'\n[matrix]\nsource = %q\nbase_url = '$URL'\n", places, matrix)
}

func (r *crawlRig) refreshJSON(code int, path string, args ...string) (complete bool) {
	r.t.Helper()
	r.run(code, append([]string{"refresh", path, "--json"}, args...)...)
	return crawlOutput[struct{ Complete bool }](r).Complete
}

func TestRefreshGivesACityThatSolvePlans(t *testing.T) {
	t.Parallel()
	const everything = `SELECT (SELECT count(*) FROM pois), (SELECT count(*) FROM photos), (SELECT count(*) FROM travel_times), valid_sequences FROM city_summary`
	for places, matrix := range map[string]string{"google": "google", "google-legacy": "google-legacy", "osm": "osrm"} {
		r := newCityRig(t)
		r.Places[0].Unreachable = true
		path := r.cityFile(threeSources(places, matrix))
		r.run(exitDone, "refresh", path)
		r.holds(everything, "8 320 56 40")

		r.run(exitDone, "solve", "--tourists", "20", "--budget", "6h")
		r.holds(`SELECT count(*), count(unplanned) FROM run_tourists`, "20 0")
		r.holds(`SELECT count(*) > 0, max(leg_estimated), min(leg_s) > 0 FROM run_stops WHERE position > 1`, "1 0 1")
		// No route leads to or from it, so it can only be a whole day's single stop.
		r.holds(`SELECT count(*) FROM run_stops a JOIN run_stops b USING (tourist_id) WHERE a.name = 'Synthetic Sight 1' AND b.name <> a.name`, "0")

		billed := r.billed()
		r.Clock.Advance(24 * time.Hour)
		if !r.refreshJSON(exitDone, path) || r.billed() != billed {
			t.Errorf("%s: the second refresh is incomplete, or asked for %d travel times", places, r.billed()-billed)
		}
		r.holds(everything, "8 320 56 40")
		r.holds(`SELECT count(*), sum(added + updated) FROM loads WHERE id > 3`, "3 0")
	}
}

func TestRefreshRunsTheExampleOfGoogleAndFlickr(t *testing.T) {
	t.Parallel()
	r, path := newCityRig(t), moduleTop+"/examples/london-google-flickr.toml"
	for i := range r.Photos {
		r.Photos[i].Uploaded += 8 * 365 * 24 * 3600
	}
	r.run(exitDone, "refresh", path, "--base-url", r.URL, "--dry-run")
	r.says("at most")
	r.called(0)
	r.run(exitDone, "refresh", path, "--base-url", r.URL)
	r.says("8 of 8 POIs can be planned")
	r.run(exitDone, "plan", "--budget", "3h")
	r.says("Synthetic Sight")
}

func TestRefreshRunsTheKeylessExample(t *testing.T) {
	t.Parallel()
	r := newCityRig(t)
	path := r.cityFile("")
	var extract bytes.Buffer
	w := osmtest.NewWriter(&extract)
	w.Node(1, geo.Point{Lat: 51.5, Lon: -0.12}, "tourism=gallery", "name=Synthetic Gallery")
	w.Node(2, geo.Point{Lat: 51.51, Lon: -0.12}, "historic=castle", "name=Synthetic Castle")
	w.Way(1, []int64{1, 2}, "highway=footway")
	if err := errors.Join(w.Close(), os.WriteFile(path, []byte(readPage(t, moduleTop+"/examples/london-keyless.toml")), 0o600),
		os.WriteFile(filepath.Join(filepath.Dir(path), "london.osm.pbf"), extract.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
	r.run(exitDone, "refresh", path, "--base-url", r.URL, "--dry-run")
	r.called(0)
	r.run(exitDone, "refresh", path, "--base-url", r.URL)
	r.says("Wikimedia Commons")
	r.says("2 of 2 POIs can be planned")
	r.holds(`SELECT group_concat(category), (SELECT sum(duration_s) FROM travel_times) FROM pois`, "Gallery,Historical 1700")
	// A routed time does not keep a crawl from asking.
	r.crawl(exitDone, "matrix", "--source", "osrm")
	r.run(exitDone, "build")
	r.holds(`SELECT DISTINCT source FROM travel_times`, "osrm")
}

func TestRefreshGoesOnPastASourceThatFails(t *testing.T) {
	t.Parallel()
	r := newCityRig(t)
	path := r.cityFile(threeSources("osm", "osrm") + "[build]\ndefault_visit = '30m'\n")
	r.Inject(func(call standin.Call) http.HandlerFunc {
		if call.Path == standin.FlickrPath {
			return standin.ErrorPage(http.StatusBadGateway)
		}
		return nil
	})
	if r.refreshJSON(exitFailed, path) {
		t.Error("called complete")
	}
	r.says("tourkit: Flickr: HTTP 502")
	r.holds(`SELECT count(*), (SELECT count(*) FROM poi_stats) FROM travel_times`, "56 8")
}

func TestRefreshStopsCleanlyAtTheLimitOnRequests(t *testing.T) {
	t.Parallel()
	r := newCityRig(t)
	path := r.cityFile(threeSources("google", "google"))
	if r.refreshJSON(exitDone, path, "--max-requests", "2") {
		t.Error("called complete")
	}
	r.says("left for the next refresh")
	if !r.refreshJSON(exitDone, path, "--max-requests", "2") {
		t.Error("the second refresh did not finish")
	}
	r.holds(`SELECT valid_sequences FROM city_summary`, "40")
}

func TestRefreshChecksEveryKeyFirst(t *testing.T) {
	t.Parallel()
	r := newCityRig(t)
	delete(r.env, googleKeyVariable)
	r.run(exitWrongCall, "refresh", r.cityFile(threeSources("osm", "google")))
	r.says(googleKeyVariable)
	r.called(0)
}
