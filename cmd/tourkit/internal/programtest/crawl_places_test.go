package programtest

import (
	"net/http"
	"testing"
	"time"

	"tourkit/fixtures/standin"
	"tourkit/geo"
	"tourkit/ingest"
	"tourkit/internal/sources"
)

const crawledPOICount = `SELECT count(*) FROM pois`

func TestCrawlPlacesPagesUpToTheCap(t *testing.T) {
	t.Parallel()
	for _, source := range sources.OfGoogle {
		r := newCrawlRig(t)
		r.Places, r.Google.TokenDelay = standin.Museums(60), 2*time.Second
		r.crawl(exitDone, "places", "--source", source)
		r.holds(`SELECT count(*), min(source), min(fetched_at) > 0 FROM pois`, "60 "+source+" 1")
		r.says("warning: the search for museum reached the cap of 60")
	}
}

func TestCrawlPlacesFailsAtOnceOnAnInvalidFirstPage(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Inject(standin.Always(standin.LegacyFailure("INVALID_REQUEST", "")))
	r.crawl(exitFailed, "places", "--source", "google-legacy")
	r.says("INVALID_REQUEST")
	r.called(1)
}

func TestCrawlPlacesTilesPastTheCapAndKeepsTheBest(t *testing.T) {
	t.Parallel()
	for _, source := range sources.OfGoogle {
		r := newCrawlRig(t)
		r.Places = standin.Museums(200)
		r.Places[0].Closed = true
		r.crawl(exitDone, "places", "--source", source, "--limit", "150")
		r.says("kept the best 150 of 199 places", "1 rejected")
		r.holds(`SELECT min(id), max(id), count(*) FROM pois`, "ChIJ00002 ChIJ00151 150")
	}
}

func TestCrawlPlacesReportsASpotThatStaysCapped(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Places = standin.Museums(70)
	for i := range r.Places {
		r.Places[i].Location = geo.Point{Lat: 51.5, Lon: -0.1}
	}
	r.crawl(exitDone, "places", "--json")
	if got := crawlOutput[ingest.PlacesResult](r); got.Kept != 60 || len(got.Incomplete) != 1 {
		t.Errorf("got %+v", got)
	}
	r.says("is incomplete")
}

func TestCrawlPlacesResumesAfterEveryRequest(t *testing.T) {
	t.Parallel()
	for _, source := range sources.OfGoogle {
		r := newCrawlRig(t)
		r.Places = standin.Museums(70)
		r.finishInSteps("places", "--source", source)
		r.holds(crawledPOICount, "70")
	}
}

func TestCrawlPlacesStartsATileAgainOnceItsTokenHasExpired(t *testing.T) {
	t.Parallel()
	for _, source := range sources.OfGoogle {
		r := newCrawlRig(t)
		r.Places = standin.Museums(50)
		r.crawl(exitDone, "places", "--source", source, "--max-requests", "1")
		r.holds(crawledPOICount, "0")
		r.Clock.Advance(24 * time.Hour)
		r.crawl(exitDone, "places", "--source", source)
		r.holds(crawledPOICount, "50")
	}
}

func TestCrawlDefaultsNeedNoLegacyAPI(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Places, r.Google.NoLegacy = standin.Museums(5), true
	for _, what := range []string{"places", "matrix"} {
		before := len(r.Calls())
		r.crawl(exitFailed, what, "--source", "google-legacy")
		r.says("REQUEST_DENIED", "use --source google")
		r.called(before + 1)
		r.crawl(exitDone, what)
	}
	r.holds(`SELECT count(*), min(source) FROM travel_times`, "20 google")
}

func TestCrawlMentionsGooglesTermsOnce(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Places = standin.Museums(3)
	r.crawl(exitDone, "places", "--source", "osm")
	r.says("© OpenStreetMap contributors")
	r.omits("terms")
	r.crawl(exitDone, "matrix")
	r.says("Google's terms limit storing its data", "purge --source google")
	r.crawl(exitDone, "places", "--source", "google-legacy")
	r.omits("terms")
}

func TestCrawlPlacesFromOpenStreetMap(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Places = standin.Museums(7)
	p := r.Places
	p[0].Tags = map[string]string{"historic": "castle", "tourism": "attraction", "wikidata": "Q1", "name:fr": "Château"}
	// The castle again, by its name and by its Wikidata item.
	p[1].Name, p[1].Location, p[1].Tags = "synthetic sight 1", p[0].Location, map[string]string{"historic": "castle", "opening_hours": "Tu-Su 10:00-17:00"}
	p[2].Tags = map[string]string{"historic": "ruins", "wikidata": "Q1"}
	p[3].Tags = map[string]string{"tourism": "gallery", "wikipedia": "en:Gallery"}
	p[4].Tags = map[string]string{"leisure": "park"}
	p[6].Name = p[5].Name
	r.crawl(exitDone, "places", "--source", "osm", "--category", "gallery=Art", "--limit", "3")
	r.says("kept the best 3 of 4 places", "2 duplicates merged")
	r.holds(`SELECT id, category, opening_hours FROM pois ORDER BY id`,
		"node/1 Historical Tu-Su 10:00-17:00", "node/7 Museum Mo-Su 09:00-18:00", "way/4 Art <nil>")

	r.crawl(exitDone, "places", "--source", "osm", "--type", "leisure=park")
	r.holds(`SELECT count(*), max(category) FROM pois`, "4 Park")
}

func TestCrawlPlacesLeavesOtherSourcesPOIsAlone(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Places = standin.Museums(4)
	r.crawl(exitDone, "places", "--source", "osm", "--limit", "2")
	r.crawl(exitDone, "places")
	r.holds(`SELECT source, count(*) FROM pois GROUP BY 1`, "google 2", "osm 2")
}

func TestCrawlPlacesAgainFollowsTheSource(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Places = standin.Museums(4)
	r.crawl(exitDone, "places")
	r.crawl(exitDone, "matrix")
	r.run(exitDone, "build", "--default-visit", "45m")

	r.Places[0].Closed = true
	r.Places[1].Location.Lat = 51.4901
	r.crawl(exitDone, "places", "--max-age", "7d")
	r.says("in 0 requests", "0 removed")
	r.Clock.Advance(8 * 24 * time.Hour)
	r.crawl(exitDone, "places", "--max-age", "7d")
	r.says("1 updated, 1 removed")
	r.holds(`SELECT from_poi, to_poi FROM travel_times ORDER BY 1`, "ChIJ00003 ChIJ00004", "ChIJ00004 ChIJ00003")

	r.Places = nil
	r.crawl(exitDone, "places")
	r.says("no places were found")
	r.holds(crawledPOICount, "3")
}

func TestCrawlPlacesStoresNothingOfAnOverpassTimeout(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Places = standin.Museums(20)
	r.Inject(standin.Always(standin.OverpassTimeout))
	r.crawl(exitFailed, "places", "--source", "osm")
	r.says("runtime error")
	r.holds(`SELECT (SELECT count(*) FROM pois), count(*) FROM place_candidates`, "0 0")

	r.Inject(standin.First(standin.ErrorPage(http.StatusTooManyRequests)))
	r.crawl(exitDone, "places", "--source", "osm")
	r.says("trying again in 30s")
	r.holds(crawledPOICount, "20")
}
