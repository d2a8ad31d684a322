package programtest

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"tourkit/fixtures/standin"
	"tourkit/ingest"
	"tourkit/internal/sources"
)

func TestCrawlOutlastsABusyOverpass(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Places, r.RefuseRepeats = standin.Museums(5), true
	var script string
	busy := func(w http.ResponseWriter, request *http.Request) {
		script = request.PostFormValue("data")
		standin.ErrorPage(http.StatusGatewayTimeout)(w, request)
	}
	r.Inject(standin.First(busy, busy, busy))
	r.crawl(exitDone, "places", "--source", "osm")
	r.says("504 Gateway Timeout; trying again in 30s", "in 4 requests")
	if !strings.Contains(script, "[maxsize:134217728]") {
		t.Errorf("the query declares no smaller size: %s", script)
	}
}

func TestCrawlReadsOverpassRefusalOfARepeat(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Places, r.RefuseRepeats = standin.Museums(5), true
	for range 4 {
		r.crawl(exitDone, "places", "--source", "osm")
	}
	r.says("duplicate_query); trying again in 1m30s", "in 2 requests")
	r.omits("cut short")
}

func TestCrawlFlickrTakesABlankCountForAFault(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Photos = standin.Scatter(300)
	r.Inject(standin.Always(standin.FlickrBlank))
	r.crawl(exitFailed, "flickr")
	r.says("count of photos is blank")
	r.Inject(standin.First(standin.FlickrBlank, standin.Answer(200, `{"stat":"ok","photos":{"total":null,"photo":[]}}`)))
	r.crawl(exitDone, "flickr")
	r.says("300 photos added")
}

func TestCrawlFlickrAsksAgainForWithheldPhotos(t *testing.T) {
	t.Parallel()
	empty := standin.Answer(200, `{"stat":"ok","photos":{"total":600,"pages":"","photo":[]}}`)
	r := newCrawlRig(t)
	r.Photos = standin.Scatter(600)
	r.Inject(standin.Always(empty))
	r.crawl(exitDone, "flickr")
	r.says("a slice is incomplete: Flickr counts 600 photos")
	r.Inject(nil)
	r.Clock.Advance(72 * time.Hour)
	r.crawl(exitDone, "flickr")
	r.says("600 photos added")
	r.omits("ncomplete")

	r = newCrawlRig(t)
	r.Photos = standin.Scatter(600)
	r.Inject(standin.First(nil, empty, empty))
	r.crawl(exitDone, "flickr")
	r.says("600 photos added")
}

func TestCrawlPlacesCatchesAMistypedType(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Places, r.Google.KnownTypes = standin.Museums(200), []string{"monument"}
	r.crawl(exitWrongCall, "places", "--source", "google-legacy", "--type", "monumnet")
	r.says(`no type "monumnet"`)
	r.crawl(exitWrongCall, "places", "--source", "google-legacy", "--type", "musuem", "--dry-run")
	r.says(`did you mean "museum"`)
	r.called(0)

	r.crawl(exitFailed, "places", "--type", "museum,zooo")
	r.says("Invalid included_type", `did you mean "zoo"`)
	r.called(2)

	r.crawl(exitDone, "places", "--source", "osm", "--type", "tourism=museum,tourism=galery", "--category", "musem=Art")
	r.says(`the type "tourism=galery"; did you mean "tourism=gallery"`, `"musem", so it gives none the category Art`)
	r.omits(`the type "tourism=museum"`)
}

func TestCrawlPlacesStopsASearchWhoseTypeIsIgnored(t *testing.T) {
	t.Parallel()
	for source, reply := range map[string]string{
		"google":        `{"places":[{"id":"a","displayName":{"text":"Inn"},"location":{"latitude":51.5,"longitude":-0.1},"types":["lodging"]}]}`,
		"google-legacy": `{"status":"OK","results":[{"place_id":"a","name":"Inn","geometry":{"location":{"lat":51.5,"lng":-0.1}},"types":["lodging"]}]}`,
	} {
		r := newCrawlRig(t)
		r.Inject(standin.Always(standin.Answer(200, reply)))
		r.crawl(exitFailed, "places", "--source", source, "--type", "zoo")
		r.says("the search for zoo was stopped")
		r.called(1)
		r.holds(`SELECT count(*) FROM place_candidates`, "0")
	}
}

func TestCrawlBlamesABadKeyOnTheKey(t *testing.T) {
	t.Parallel()
	r := newMatrixRig(t, 2)
	r.env[googleKeyVariable] = "another-key"
	for _, what := range []string{"places", "matrix"} {
		r.crawl(exitFailed, what, "--source", "google-legacy")
		r.says("REQUEST_DENIED", "check the key in the environment variable "+googleKeyVariable)
		r.omits("March 2025")
	}
}

func TestCrawlLegacyPlacesCoversADenseAreaAtItsTruePrice(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Places, r.Google.DenseRadius = standin.Museums(40), 1000
	r.crawl(exitDone, "places", "--source", "google-legacy", "--dry-run")
	r.says("3 billable, US$0.12")
	r.Inject(standin.First(standin.Answer(200, `{"status":"OK","results":[]}`)))
	r.crawl(exitDone, "places", "--source", "google-legacy", "--type", "museum")
	r.holds(crawledPOICount, "40")
}

func TestCrawlMatrixStoresNoNegativeFigure(t *testing.T) {
	t.Parallel()
	for _, source := range sources.OfTravel {
		r := newMatrixRig(t, 3)
		r.Negate = func(from, to standin.Place) (duration, distance bool) {
			return from.Number == 1 && to.Number == 2, from.Number == 3
		}
		r.crawl(exitFailed, "matrix", "--source", source)
		r.says("a negative distance for 2 pairs", "failed to answer for 1 pair")
		r.holds(`SELECT count(*), count(distance_m), min(duration_s) > 0, min(distance_m) > 0 FROM travel_times`, "5 3 1 1")

		r.Negate = nil
		r.rows(`UPDATE travel_times SET distance_m = -4 WHERE from_poi = 'ChIJ00002'`)
		r.crawl(exitDone, "matrix", "--source", source)
		r.says("Replaced: 2 estimated or impossible figures")
		r.holds(`SELECT count(*), min(distance_m) > 0 FROM travel_times`, "6 1")
	}
}

func TestCrawlLegacyMatrixNeverReadsABlankAsNoTime(t *testing.T) {
	t.Parallel()
	r := newMatrixRig(t, 2)
	const row = `{"elements":[{"status":"OK"},{"status":"OK","distance":{"value":900,"text":"0.9 km"}}]}`
	r.Inject(standin.Always(standin.Answer(200, `{"status":"OK","rows":[`+row+","+row+`]}`)))
	r.crawl(exitFailed, "matrix", "--source", "google-legacy")
	r.holds(crawledTripRows)
}

func TestCrawledRoutesCarryTheirNoticeEverywhere(t *testing.T) {
	t.Parallel()
	for source, notice := range map[string]string{"google": "routes are in beta", "google-legacy": "routes are in beta", "osrm": "openstreetmap.org/fixthemap"} {
		r := newCityRig(t)
		r.run(exitDone, "refresh", r.cityFile(threeSources("osm", source)))
		r.says(notice)
		for _, line := range []string{
			"plan --budget 3h", "plan --budget 3h --json", "solve --tourists 2", "solve --tourists 2 --json", "explain",
			"export --format geojson", "export --format gpx", "export --format csv", "report --out -",
		} {
			if r.run(exitDone, strings.Fields(line)...); !strings.Contains(r.stdout, notice) {
				t.Errorf("%s: %s lacks %q", source, line, notice)
			}
		}
	}
}

func TestCrawlPlacesSaysWhatItTakesAway(t *testing.T) {
	t.Parallel()
	r := newMatrixRig(t, 4)
	r.crawl(exitDone, "matrix")
	r.run(exitDone, "build", "--default-visit", "45m")
	r.rows(`UPDATE pois SET visit_minutes = 20, opening_hours = '24/7' WHERE id = 'ChIJ00004'`)
	r.Places[0].Closed, r.Places[1].Location.Lat, r.Places[2].Name = true, 51.4901, "Renamed"
	r.crawl(exitDone, "places")
	r.says("no longer among the best: Synthetic Sight 1", "a new crawl or import: Synthetic Sight 2",
		"Replaced: name 1, position 1.", "10 travel times went", "The last build was cleared")
	r.holds(`SELECT visit_minutes, opening_hours FROM pois WHERE id = 'ChIJ00004'`, "20 24/7")
}

func TestCrawlPlacesCountsThoseOutsideTheBox(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Places = standin.Museums(3)
	r.Places[0].Location.Lat, r.Places[0].Location.Lon = standin.Box.North+0.001, -0.12
	r.crawl(exitDone, "places", "--source", "google-legacy", "--json")
	if got := crawlOutput[ingest.PlacesResult](r); got.Outside != 1 || got.Kept != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestCrawlMatrixSaysThatTheModeHasChanged(t *testing.T) {
	t.Parallel()
	r := newMatrixRig(t, 3)
	r.crawl(exitDone, "matrix")
	r.omits("Plans now use")
	r.crawl(exitDone, "matrix", "--mode", "driving")
	r.says("Plans now use driving times in place of walking ones")
	r.omits("beta")
	r.crawl(exitDone, "matrix")
	r.says("Plans now use walking times in place of driving ones")
}

func TestCrawlFlickrSaysWhatItReplaces(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Photos = standin.Scatter(3)
	r.crawl(exitDone, "flickr")
	r.rows(`UPDATE photos SET source = 'file', user_id = 'someone' WHERE id = '50000000001'`)
	r.rows(`DELETE FROM flickr_slices`)
	r.crawl(exitDone, "flickr")
	r.says("Replaced: user_id 1.", "1 photo changed owner", "replaced 1 photo from the source file")
}
