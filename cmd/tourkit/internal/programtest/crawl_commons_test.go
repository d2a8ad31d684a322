package programtest

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"tourkit/fixtures/standin"
	"tourkit/geo"
	"tourkit/ingest"
)

func newCommonsRig(t *testing.T, photos int) *crawlRig {
	r := newCrawlRig(t)
	r.Photos, r.env = standin.Scatter(photos), map[string]string{contactVariable: "data@example.org"}
	return r
}

func TestCrawlCommonsGetsPastTheCapAndThenAsksOnlyForWhatIsNew(t *testing.T) {
	t.Parallel()
	r := newCommonsRig(t, 1503)
	all := r.Photos
	r.Photos = all[:1500]
	r.crawl(exitDone, "commons")
	r.says("1,500 photos added", "Wikimedia Commons contributors")
	r.omits("warning")
	r.holds(`SELECT count(*), min(source) FROM photos`, "1500 commons")

	r.crawl(exitDone, "commons", "--dry-run", "--json")
	tiles, before := crawlOutput[ingest.Estimate](r).Requests, len(r.Calls())
	r.crawl(exitDone, "commons")
	r.says("0 photos added, 0 updated")
	r.called(before + tiles)

	r.Photos = all
	r.Photos[0].Location = geo.Point{Lat: 51.5, Lon: -0.1}
	r.crawl(exitDone, "commons")
	r.says("3 photos added, 1 updated", "Replaced: lat 1, lon 1.")
	r.called(before + 2*tiles + 1)
}

func TestCrawlCommonsResumesAfterEveryRequest(t *testing.T) {
	t.Parallel()
	r := newCommonsRig(t, 600)
	r.finishInSteps("commons")
	r.holds(crawledPhotoCount, "600")
}

func TestCrawlCommonsKeepsToTheSizesOfBoxThatASearchTakes(t *testing.T) {
	t.Parallel()
	r := newCommonsRig(t, 520)
	for i := range r.Photos[10:] {
		r.Photos[10+i].Location = geo.Point{Lat: 51.51, Lon: -0.12}
	}
	r.crawl(exitDone, "commons", "--bbox", "-0.5,51.3,0.3,51.7", "--json")
	r.says("a slice is incomplete")
	if got := crawlOutput[ingest.PhotosResult](r); got.Added != 503 || len(got.Incomplete) != 1 {
		t.Errorf("got %+v", got)
	}
	for box, message := range map[string]string{"0,50,0.00001,50.00001": "too small", "-170,-80,170,80": "far larger than a city"} {
		r.crawl(exitWrongCall, "commons", "--bbox", box)
		r.says(message)
	}
}

func TestCrawlCommonsGivesEveryRejectItsReason(t *testing.T) {
	t.Parallel()
	r := newCommonsRig(t, 0)
	photosAtOneSight(r, nil,
		map[string]string{"DateTimeOriginal": `"2019-05-04"`}, map[string]string{"DateTimeOriginal": "2019"},
		map[string]string{"extmetadata": "[]"}, map[string]string{"Artist": `"Unknown author"`},
		map[string]string{"mediatype": `"VIDEO"`}, map[string]string{"missing": "true"},
		map[string]string{"DateTimeOriginal": `{"_type":"lang","de":"2019-05-04 10:00:00"}`, "Artist": `"Photo by 1"`})
	r.crawl(exitDone, "commons")
	r.holds(crawledRejectRows, "commons file 2 a date with no time of day", "commons file 3 a date with no time of day", "commons file 4 time taken is unknown",
		"commons file 5 the photographer is unknown", "commons file 6 not a photograph", "commons file 7 the file has been deleted")
	r.holds(`SELECT id, user_id, datetime(taken_at, 'unixepoch') FROM photos`, "commons:1 commons:1 2020-05-30 12:00:00", "commons:8 commons:1 2019-05-04 10:00:00")
}

func TestCrawlCommonsAsksAgainForWhatDidNotFitInAReply(t *testing.T) {
	t.Parallel()
	r := newCommonsRig(t, 3)
	for i := range 2 {
		r.Photos[i].Override = map[string]string{"Artist": `"Ann` + strings.Repeat(" ", 6<<20) + `"`}
	}
	r.crawl(exitDone, "commons")
	r.says("3 photos added, 0 updated and 0 rejected, in 3 requests")
}

func TestCrawlCommonsKeepsWikimediasPace(t *testing.T) {
	t.Parallel()
	for contact, least := range map[string]time.Duration{"data@example.org": time.Minute / 200, "": time.Minute / 10} {
		r := newCommonsRig(t, 700)
		r.env[contactVariable] = contact
		r.crawl(exitDone, "commons")
		r.omits("rate limited")
		if strings.Contains(r.stderr, contactVariable) != (contact == "") {
			t.Errorf("with the contact %q: %s", contact, r.stderr)
		}
		calls := r.Calls()
		for i, call := range calls[1:] {
			if gap := call.At.Sub(calls[i].At); gap < least || gap > 2*least || call.Query.Get("maxlag") != "5" {
				t.Fatalf("with the contact %q, %v came after %s", contact, call.Query, gap)
			}
		}
	}
}

func TestCrawlCommonsOutlastsPassingFaults(t *testing.T) {
	t.Parallel()
	r := newCommonsRig(t, 20)
	blank := standin.Answer(200, `{"batchcomplete":true}`)
	r.Inject(standin.First(standin.CommonsLag, blank, standin.ErrorPage(503), nil, blank, standin.CutShort))
	r.crawl(exitDone, "commons")
	r.says("9 seconds lagged); trying again in 9s", "20 photos added")

	r.Inject(standin.Always(standin.ErrorPage(http.StatusForbidden)))
	r.crawl(exitFailed, "commons")
	r.says("HTTP 403", contactVariable)
}

func TestRefreshFromCommonsNeedsNoKey(t *testing.T) {
	t.Parallel()
	r := newCityRig(t)
	r.env = nil
	path := r.cityFile(strings.Replace(threeSources("osm", "osrm"), "[flickr]", "[commons]", 1))
	r.run(exitDone, "refresh", path, "--dry-run")
	r.says("Wikimedia Commons: at least 1 request")
	r.called(0)
	r.run(exitDone, "refresh", path)
	r.holds(`SELECT users, valid_sequences FROM city_summary`, "20 40")
	r.run(exitDone, "plan", "--budget", "3h")
	r.says("Wikimedia Commons contributors")
}

func TestPurgeForgetsACrawlOfCommons(t *testing.T) {
	t.Parallel()
	r := newCommonsRig(t, 60)
	r.crawl(exitDone, "commons")
	r.run(exitDone, "purge", "--source", "flickr")
	r.run(exitDone, "purge", "--source", "commons", "--older-than", "30d")
	r.holds(`SELECT count(*) FROM commons_files`, "60")
	r.run(exitDone, "purge", "--source", "commons")
	r.says("60 photos")
	r.holds(`SELECT count(*), (SELECT count(*) FROM commons_tiles) FROM commons_files`, "0 0")
	r.crawl(exitDone, "commons")
	r.says("60 photos added")
}

func TestCrawlCommonsTakesTheCamerasTimeWhereThePageAgrees(t *testing.T) {
	t.Parallel()
	r := newCommonsRig(t, 0)
	var files []map[string]string
	for _, page := range []string{"2019-05-04", "Taken on 4 May 2019", "2019-05-04T00:00:00", "", "2019-05", "2019-05-04 16:22", "2019-05-05", "14 May 2019", "19th century"} {
		files = append(files, map[string]string{"DateTimeOriginal": `"` + page + `"`, "exif": `"2019:05:04 14:22:11"`})
	}
	for _, exif := range []string{`"0000:00:00 00:00:00"`, `"2019:05:04 00:00:00"`, `"2031:05:04 14:22:11"`, `[{"name":0}]`} {
		files = append(files, map[string]string{"DateTimeOriginal": `""`, "exif": exif})
	}
	photosAtOneSight(r, files...)
	r.crawl(exitDone, "commons")
	r.holds(`SELECT datetime(taken_at, 'unixepoch'), count(*), max(id) FROM photos GROUP BY 1 ORDER BY 1`, "2019-05-04 14:22:11 5 commons:5", "2019-05-04 16:22:00 1 commons:6")
}

func TestCrawlCommonsRestsAfterASlowReply(t *testing.T) {
	t.Parallel()
	for delay, want := range map[time.Duration]time.Duration{time.Second: time.Second, 2 * time.Second: 7 * time.Second} {
		r := newCommonsRig(t, 120)
		r.Commons.Delay = delay
		r.crawl(exitDone, "commons")
		r.omits("rate limited")
		calls := r.Calls()
		for i, call := range calls[1:] {
			if gap := call.At.Sub(calls[i].At); gap != want {
				t.Errorf("replies take %s, and requests are %s apart, want %s", delay, gap, want)
			}
		}
	}
}

func TestCrawlCommonsNeverTakesAPartialListForTheWhole(t *testing.T) {
	t.Parallel()
	r := newCommonsRig(t, 300)
	r.Commons.TimesOut = func(matches int) bool { return matches > 100 }
	r.crawl(exitDone, "commons")
	r.holds(crawledPhotoCount, "300")

	r = newCommonsRig(t, 300)
	r.Commons.TimesOut = func(int) bool { return true }
	r.crawl(exitFailed, "commons")
	r.says("only some of the files", "The search timed out")
	r.Commons.TimesOut = nil
	r.crawl(exitDone, "commons")
	r.holds(crawledPhotoCount, "300")
}

func TestCrawlCommonsMakesNoFalseTravellers(t *testing.T) {
	t.Parallel()
	r := newCommonsRig(t, 0)
	photosAtOneSight(r,
		map[string]string{"Artist": `"own photo"`, "user": `"Ann"`}, map[string]string{"Artist": `"Trabajo propio"`, "user": `"Bo"`},
		map[string]string{"Artist": `"Own work"`, "user": `"Cy"`, "reuploader": `"Rotatebot"`},
		map[string]string{"Artist": `"Own work"`, "user": `"Di"`, "reuploader": `"Retoucher"`},
		map[string]string{"Artist": `"Own work"`, "user": `"Cropbot"`}, map[string]string{"Artist": `"Onbekend"`},
		map[string]string{"Artist": `"This file is lacking <b>author</b> information."`},
		map[string]string{"Artist": `"<a href='https://www.mapillary.com/app/user/ed'>ed</a>"`})
	r.crawl(exitDone, "commons")
	r.holds(`SELECT user_id FROM photos ORDER BY id`, "commons:Ann", "commons:Bo", "commons:Cy", "commons:Di")
	r.holds(crawledRejectRows, "commons file 5 the photographer is unknown", "commons file 6 the photographer is unknown",
		"commons file 7 the photographer is unknown", "commons file 8 street imagery, taken automatically")
}
