package programtest

import (
	"net/http"
	"os"
	"testing"

	"tourkit/fixtures/standin"
	"tourkit/internal/shareddata"
)

// replay answers every call with one of the services' published replies.
func (r *crawlRig) replay(status int, name string) {
	body, err := os.ReadFile(shareddata.Path(r.t, "replies", name))
	if err != nil {
		r.t.Fatal(err)
	}
	r.Inject(standin.Always(standin.Answer(status, string(body))))
}

func TestCrawlPlacesReadsPublishedReplies(t *testing.T) {
	t.Parallel()
	for _, test := range []struct{ source, name, kind, box, want string }{
		{"google", "google-new/searchText-from-log.json", "bank", "-81.2,34,-81,34.1", "ChIJE0qUAWSl-IgROfEsj5QJCRY HG Wealth Advisors, LLC 34.010813 59"},
		{"google-legacy", "google-legacy/places_nearbysearch.json", "restaurant", "151.21,-33.859,151.2101,-33.858", "ChIJi6C1MxquEmsR9-c-3O48ykI Cruise Bar -33.8587323 1269"},
		{"google-legacy", "google-legacy/places_textsearch.json", "restaurant", "151.2132,-33.8593,151.2134,-33.8591", "ChIJdxxU1WeuEmsR11c4fswX-Io Aria Restaurant Sydney -33.8592041 1681"},
		{"osm", "overpass/relation-03.json", "route=road", "7,50.8,7.1,50.9", "relation/23092 Bundesautobahn 555 50.8176646 4"},
	} {
		r := newCrawlRig(t)
		r.replay(http.StatusOK, test.name)
		r.crawl(exitDone, "places", "--source", test.source, "--type", test.kind, "--bbox", test.box, "--limit", "1")
		r.holds(`SELECT id, p.name, p.lat, score FROM pois p JOIN place_candidates USING (id)`, test.want)
	}
	for name, last := range map[string]string{"overpass/node-01.json": "3 osm place node/50878400", "overpass/way-03.json": "5 osm place way/225576797"} {
		r := newCrawlRig(t)
		r.replay(http.StatusOK, name)
		r.crawl(exitDone, "places", "--source", "osm")
		r.holds(`SELECT count(*), max(place) FROM rejects WHERE reason = 'no id or name'`, last)
	}
}

// The replies from Google are for other destinations than origins, so only two
// of their four cells count here.
func TestCrawlMatrixReadsPublishedReplies(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		source, name string
		pois         int
		want         []string
	}{
		{"google", "google-new/computeRouteMatrix-doc-example.json", 2, []string{"712 7259", "361 2919"}},
		{"google-legacy", "google-legacy/distancematrix.json", 2, []string{"1981 41491", "1543 31100"}},
		{"osrm", "osrm/table_response_full.json", 3, []string{"39 <nil>", "47 <nil>", "40 <nil>", "34 <nil>", "47 <nil>", "34 <nil>"}},
	} {
		r := newMatrixRig(t, test.pois)
		r.replay(http.StatusOK, test.name)
		r.crawl(exitDone, "matrix", "--source", test.source)
		r.holds(`SELECT duration_s, distance_m FROM travel_times ORDER BY from_poi, to_poi`, test.want...)
	}
}

func TestCrawlReadsPublishedFailures(t *testing.T) {
	t.Parallel()
	r := newMatrixRig(t, 4)
	for _, test := range []struct {
		what, source string
		status       int
		name, want   string
	}{
		{"places", "osm", 200, "overpass/remark-runtime-error-01.json", "Query timed out"},
		{"places", "osm", 400, "overpass/bad-request.html", "HTTP 400 Bad Request: line 2: parse error"},
		{"places", "google-legacy", 200, "google-legacy/places_textsearch_pagetoken.json", "INVALID_REQUEST"},
		{"places", "google-legacy", 200, "google-legacy/OverQueryLimitResponse.json", "rate limited (OVER_QUERY_LIMIT: Please wait)"},
		{"matrix", "google-legacy", 200, "google-legacy/distancematrix_encoded_error.json", "INVALID_REQUEST: Invalid request"},
		{"matrix", "google-legacy", 200, "google-legacy/distancematrix.json", "2 cells for 4 destinations"},
		{"matrix", "osrm", 400, "osrm/invalid_query_response.json", "InvalidQuery: Query string malformed"},
		{"matrix", "osrm", 200, "osrm/table_response_full.json", "another size"},
	} {
		r.replay(test.status, test.name)
		r.crawl(exitFailed, test.what, "--source", test.source)
		r.says(test.want)
	}
	r.holds(crawledTripRows)
}
