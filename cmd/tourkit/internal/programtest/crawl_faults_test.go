package programtest

import (
	"context"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"tourkit/fixtures/standin"
)

func TestCrawlTakesABoxWithSpaces(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Photos = standin.Scatter(5)
	r.crawl(exitDone, "flickr", "--bbox", "-0.16, 51.49, -0.08, 51.53")
	r.holds(crawledPhotoCount, "5")
}

// The rig looks for the key after every command.
func TestCrawlNeverShowsTheKey(t *testing.T) {
	t.Parallel()
	faults := map[string]http.HandlerFunc{"HTTP 400": standin.ErrorPage(400), "timed out": standin.Hang, "dropped the connection": standin.Drop}
	for _, line := range []string{"flickr", "places", "places --source google-legacy", "matrix", "matrix --source google-legacy"} {
		r, words := newCrawlRig(t), strings.Fields(line)
		r.Places = standin.Museums(2)
		r.crawl(exitDone, "places", "--source", "osm")
		for message, fault := range faults {
			r.Inject(standin.Always(fault))
			timeout := map[bool]string{true: "5ms", false: "1m"}[message == "timed out"]
			r.crawl(exitFailed, words[0], append(words[1:], "--timeout", timeout)...)
			r.says(message)
			r.omits("Gateway page")
		}
		// The stand-ins quote a wrong key back.
		r.Inject(nil)
		r.env["FLICKR_API_KEY"], r.env[googleKeyVariable] = standin.Key+"/2", standin.Key+"/2"
		r.crawl(exitFailed, words[0], words[1:]...)
		r.says("[key]")
	}
}

func TestCrawlWithoutAKeyNamesTheVariableAndTheKeylessWay(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.env = nil
	for what, words := range map[string][]string{
		"flickr": {"FLICKR_API_KEY", "import photos"}, "places": {googleKeyVariable, "--source osm"}, "matrix": {googleKeyVariable, "--source osrm"},
	} {
		r.crawl(exitWrongCall, what)
		r.says(words...)
		r.crawl(exitDone, what, "--dry-run")
		r.says("request")
	}
	r.called(0)
	if _, err := os.Stat(r.db); err == nil {
		t.Error("a database was made")
	}
}

func failPage(page string, times int) func(standin.Call) http.HandlerFunc {
	return func(call standin.Call) http.HandlerFunc {
		if call.Query.Get("page") != page || times == 0 {
			return nil
		}
		times--
		return standin.ErrorPage(http.StatusBadGateway)
	}
}

func TestCrawlFlickrOutlastsABadGateway(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Photos = standin.Scatter(900)
	r.Inject(failPage("3", 2))
	r.crawl(exitDone, "flickr")
	r.holds(crawledPhotoCount, "900")
	r.called(6)
}

func TestCrawlFlickrKeepsWhatCameBeforeAFailure(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Photos = standin.Scatter(900)
	r.Inject(failPage("3", 1000))
	r.crawl(exitFailed, "flickr")
	r.says("tourkit: Flickr: HTTP 502 Bad Gateway; gave up after 5 attempts")
	r.omits("<html>")
	r.holds(crawledPhotoCount, "500")

	r.Inject(nil)
	r.crawl(exitDone, "flickr")
	r.says("400 photos added", "in 2 requests")
}

func TestCrawlFlickrRetriesGarbledReplies(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Inject(standin.First(
		standin.CutShort, standin.Answer(200, `<?xml version="1.0"?><rsp/>`), standin.Answer(200, `{"photos":{"pa`), standin.FlickrFailure(105, "Unavailable"),
		standin.Answer(200, `{"stat":"ok","photos":{"total":1,"pages":1,"photo":[{"id":1,"owner":"a","title":"`+"\x01\xff"+
			`","latitude":51.5,"longitude":-0.1,"datetaken":"2020-01-01 10:00:00"}]}}`)))
	r.crawl(exitDone, "flickr")
	r.says("1 photo added")
}

func TestCrawlWaitsWhenRateLimited(t *testing.T) {
	t.Parallel()
	for wait, headers := range map[time.Duration][]string{2 * time.Minute: {"Retry-After", "120"}, 15 * time.Second: nil} {
		r := newCrawlRig(t)
		tooMany := standin.Answer(http.StatusTooManyRequests, "Slow down", headers...)
		r.Inject(standin.First(tooMany))
		r.crawl(exitDone, "flickr")
		r.says("rate limited (HTTP 429 Too Many Requests); trying again in " + wait.String())
		if calls := r.Calls(); calls[1].At.Sub(calls[0].At) != wait {
			t.Errorf("waited %s, want %s", calls[1].At.Sub(calls[0].At), wait)
		}
		r.Inject(standin.Always(tooMany))
		r.crawl(exitFailed, "flickr")
		r.says("tourkit: Flickr: rate limited")
		r.called(2 + 5)
	}
}

// If the hour's wait ignored the interrupt, this would outlast the test's timeout.
func TestCrawlIsInterruptedDuringAWait(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	ctx, interrupt := context.WithCancel(t.Context())
	r.ctx, r.clock = ctx, nil
	r.Inject(func(standin.Call) http.HandlerFunc {
		time.AfterFunc(200*time.Millisecond, interrupt)
		return standin.Answer(http.StatusTooManyRequests, "Slow down", "Retry-After", "3600")
	})
	r.crawl(exitInterrupted, "flickr")
	r.called(1)
}

// If every two calls are more than a second apart, no hour holds more than 3,600.
func TestCrawlFlickrStaysUnderTheHourlyLimit(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Photos = standin.Scatter(3500)
	calls := 0
	r.Inject(func(standin.Call) http.HandlerFunc {
		if calls++; calls%2 == 0 {
			return standin.Drop
		}
		return nil
	})
	r.crawl(exitDone, "flickr")
	r.holds(crawledPhotoCount, "3500")
	all := r.Calls()
	for i, call := range all[1:] {
		if gap := call.At.Sub(all[i].At); gap <= time.Second {
			t.Errorf("calls %d and %d are %s apart", i, i+1, gap)
		}
	}
}

func TestCrawlFlickrStopsAtOnceForADisabledKey(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Inject(standin.Always(standin.FlickrFailure(100, "Invalid API Key")))
	r.crawl(exitFailed, "flickr")
	r.says("error 100", "FLICKR_API_KEY")
	r.called(1)
	r.holds(`SELECT state FROM flickr_slices`, "pending")
	r.holds(`SELECT finished_at FROM loads`, "<nil>")
}

func TestCrawlRefusesAWrongCallBeforeAnyRequest(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	for line, message := range map[string]string{
		"flickr --since 2021-01-01 --until 2020-01-01": "swap them",
		"flickr --since whenever":                      "since:",
		"flickr --rate -1":                             "above 0",
		"flickr --max-requests -1":                     "1 or more",
		"flickr --timeout 5":                           "no unit",
		"flickr --base-url localhost":                  "a scheme, a host",
		"flickr --bbox 1,2,3":                          "west,south,east,north",
		"places --limit 0":                             "give 1 to",
		"places --category Museum":                     "type=Category",
		"places --source osm --type museum":            "key=value",
		"places --type tourism=museum":                 "not a Google place type",
		"places --bbox -170,-80,170,80":                "far larger than a city",
		"matrix --source osrm --mode transit":          "no public transport",
	} {
		words := strings.Fields(line)
		r.crawl(exitWrongCall, words[0], words[1:]...)
		r.says(message)
	}
	r.called(0)
}
