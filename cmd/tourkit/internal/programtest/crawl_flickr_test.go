package programtest

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"tourkit/fixtures/standin"
	"tourkit/geo"
	"tourkit/ingest"
)

const (
	crawledPhotoCount = `SELECT count(*) FROM photos`
	crawledPhotoRows  = `SELECT id, user_id, taken_at, lat, lon, accuracy, source FROM photos ORDER BY id`
	crawledRejectRows = `SELECT place, reason FROM rejects ORDER BY place`
)

func uploadedAtOnce(n int) []standin.Photo {
	photos := standin.Scatter(n)
	for i := range photos {
		photos[i].Uploaded = photos[n-1].Uploaded
	}
	return photos
}

func TestCrawlFlickrGetsPastTheCeiling(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		photos []standin.Photo
		quirks standin.FlickrQuirks
	}{
		"by time":                 {photos: standin.Scatter(9000)},
		"by area":                 {photos: uploadedAtOnce(4100)},
		"count far too low":       {standin.Scatter(4100), standin.FlickrQuirks{Skew: -0.5}},
		"deep pages are an error": {standin.Scatter(4100), standin.FlickrQuirks{Skew: -0.5, RefuseDeepPages: true}},
	} {
		t.Run(name, func(t *testing.T) {
			r := newCrawlRig(t)
			r.Photos, r.Flickr = test.photos, test.quirks
			r.crawl(exitDone, "flickr")
			r.holds(crawledPhotoCount, strconv.Itoa(len(r.Photos)))
			r.omits("ncomplete")
			for _, call := range r.Calls() {
				if page, _ := strconv.Atoi(call.Query.Get("page")); page > 16 {
					t.Errorf("asked for page %d", page)
				}
			}
		})
	}
}

func TestCrawlFlickrReportsASliceThatCannotBeSplit(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Photos = uploadedAtOnce(5000)
	for i := range r.Photos {
		r.Photos[i].Location = geo.Point{Lat: 51.51, Lon: -0.12}
	}
	r.crawl(exitDone, "flickr", "--json")
	r.says("a slice is incomplete: about 5,000 photos", "Flickr: 0 of about")
	if got := crawlOutput[ingest.PhotosResult](r); got.Added != 4000 || len(got.Incomplete) != 1 {
		t.Errorf("got %+v", got)
	}
	r.holds(`SELECT count(*) FROM flickr_slices WHERE state = 'incomplete'`, "1")
}

func TestCrawlFlickrCountsEachPhotoOnce(t *testing.T) {
	t.Parallel()
	for _, skew := range []float64{-0.2, 0.2} {
		r := newCrawlRig(t)
		r.Flickr = standin.FlickrQuirks{Skew: skew, Overlap: 10}
		// The window is 64 seconds and every second has photos, so some lie on
		// both sides of each cut and at both ends.
		r.Photos = standin.Scatter(3840)
		const start = 1_750_000_000
		for i := range r.Photos {
			r.Photos[i].Uploaded = start + int64(i/60)
		}
		window := []string{"--since", time.Unix(start, 0).UTC().Format(time.RFC3339), "--until", time.Unix(start+63, 0).UTC().Format(time.RFC3339)}
		r.crawl(exitDone, "flickr", window...)
		r.says("3,840 photos added")
		r.holds(crawledPhotoCount, "3840")
		first := r.rows(crawledPhotoRows)
		r.crawl(exitDone, "flickr")
		r.says("0 photos added, 0 updated")
		r.holds(crawledPhotoRows, first...)
	}
}

func TestCrawlFlickrGoesOnAfterAShortOrEmptyPage(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Photos = standin.Scatter(600)
	r.crawl(exitDone, "flickr")
	r.holds(crawledPhotoCount, "600")
	r.called(3)

	r = newCrawlRig(t)
	r.Photos = standin.Scatter(600)
	const counts = `{"stat":"ok","photos":{"total":600,"pages":3,"photo":[%s]}}`
	r.Inject(standin.First(standin.Answer(200, fmt.Sprintf(counts, `"not a photo"`)), standin.Answer(200, fmt.Sprintf(counts, ""))))
	r.crawl(exitDone, "flickr")
	r.says("350 photos added, 0 updated and 1 rejected")
}

func TestCrawlFlickrReadsNumbersQuotedOrBare(t *testing.T) {
	t.Parallel()
	var first []string
	for _, quote := range []func() bool{func() bool { return true }, func() bool { return false }, nil} {
		r := newCrawlRig(t)
		r.Photos, r.Flickr.Quote = standin.Scatter(20), quote
		r.Photos[3].Override = map[string]string{"latitude": `""`, "longitude": `""`}
		r.Photos[4].Override = map[string]string{"latitude": "0", "longitude": "0", "accuracy": "0"}
		r.Photos[5].Override = map[string]string{"accuracy": "null", "dateupload": `""`}
		r.crawl(exitDone, "flickr")
		r.says("18 photos added, 0 updated and 2 rejected")
		r.holds(`SELECT reason, count(*) FROM rejects GROUP BY 1`, "no position 2")
		if first == nil {
			first = r.rows(crawledPhotoRows)
		}
		r.holds(crawledPhotoRows, first...)
	}
}

// photosAtOneSight gives each photo a user of its own and the place of the only POI.
func photosAtOneSight(r *crawlRig, overrides ...map[string]string) {
	r.Places = standin.Museums(1)
	uploaded := time.Date(2020, time.June, 1, 0, 0, 0, 0, time.UTC).Unix()
	for i, override := range overrides {
		id := strconv.Itoa(i + 1)
		r.Photos = append(r.Photos, standin.Photo{ID: id, Owner: id, Location: r.Places[0].Location, Uploaded: uploaded, Taken: "2020-05-30 12:00:00", Override: override})
	}
	r.crawl(exitDone, "places", "--source", "osm")
}

func TestCrawlFlickrRejectsTimesThatAreNotReal(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	photosAtOneSight(r, nil,
		map[string]string{"datetaken": `"0000-00-00 00:00:00"`}, map[string]string{"datetaken": `"2009-00-01 00:00:00"`},
		map[string]string{"datetakengranularity": "6"}, map[string]string{"datetakenunknown": `"1"`},
		map[string]string{"datetaken": `"1970-01-01 00:00:00"`}, map[string]string{"datetaken": `"0000-01-01 00:00:00"`})
	r.crawl(exitDone, "flickr")
	r.run(exitDone, "build")
	r.holds(`SELECT user_id, datetime(started_at, 'unixepoch') FROM sequences`, "1 2020-05-30 12:00:00")
	r.holds(crawledRejectRows,
		"flickr photo 2 time taken is not a real time", "flickr photo 3 time taken is not a real time",
		"flickr photo 4 time taken is only approximate", "flickr photo 5 time taken is unknown",
		"flickr photo 6 time taken is not a real time", "flickr photo 7 time taken is not a real time")
}

func TestCrawlFlickrAllowsForTimeZonesAndIgnoresItsOwn(t *testing.T) {
	t.Parallel()
	var outputs []string
	for _, zone := range []string{"UTC", "Asia/Tokyo"} {
		r := newCrawlRig(t)
		photosAtOneSight(r, map[string]string{"datetaken": `"2023-06-01 00:00:00"`}, map[string]string{"datetaken": `"2020-06-01 09:00:00"`})
		process := r.process("tourkit", "flickr", "--since", "2020-06-01", "--until", "2020-06-01")
		process.Env = append(process.Env, "TZ="+zone)
		output, err := process.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %s", err, output)
		}
		outputs = append(outputs, strings.ReplaceAll(string(output), r.db, "DB"))
		r.run(exitDone, "build")
		r.holds(`SELECT user_id, datetime(started_at, 'unixepoch') FROM sequences`, "2 2020-06-01 09:00:00")
		r.holds(`SELECT uploaded_from, uploaded_to - uploaded_from FROM flickr_slices`, "1590969600 86399")
	}
	if outputs[0] != outputs[1] {
		t.Errorf("the output depends on the zone: %q", outputs)
	}
}

func TestCrawlFlickrLaterAsksOnlyForNewUploads(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Photos = standin.Scatter(603)
	now := r.Clock.Now().Unix()
	late := slices.Clone(r.Photos[600:])
	late[0].Uploaded, late[1].Uploaded, late[2].Uploaded = now-7200, now-3600, now+3600
	late[0].Override = map[string]string{"datetakenunknown": "1"}
	r.Photos = append(r.Photos[:600], late[0])
	r.crawl(exitDone, "flickr")
	r.crawl(exitDone, "flickr")
	r.holds(`SELECT count(*) FROM rejects`, "1")

	// One is mended, one reaches the search late, and one is new.
	late[0].Override = nil
	r.Photos = append(r.Photos[:600], late...)
	r.Clock.Advance(48 * time.Hour)
	r.crawl(exitDone, "flickr")
	r.says("3 photos added, 0 updated and 0 rejected, in 1 request")
	r.holds(`SELECT count(*) FROM rejects`, "0")
}

func TestCrawlFlickrFollowsAChangedWindow(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Photos = standin.Scatter(1000)
	r.crawl(exitDone, "flickr", "--max-requests", "1")
	r.crawl(exitDone, "flickr", "--since", "2023-01-01")
	r.holds(`SELECT count(*) FROM photos WHERE date(taken_at, 'unixepoch') BETWEEN '2019' AND '2022-12-30'`, "0")
	r.crawl(exitDone, "flickr")
	r.holds(crawledPhotoCount, "1000")
}

func TestCrawlFlickrResumesAfterEveryRequest(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Photos = standin.Scatter(3100)
	r.finishInSteps("flickr")
	r.holds(crawledPhotoCount, "3100")
}

func TestCrawlFlickrCrossesTheDateLine(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.Photos = standin.Scatter(3)
	for i, lon := range []float64{179.9, -179.9, 0} {
		r.Photos[i].Location = geo.Point{Lat: -16.8, Lon: lon}
	}
	r.crawl(exitDone, "flickr", "--bbox", "179.5,-17,-179.5,-16")
	r.holds(`SELECT lon FROM photos ORDER BY 1`, "-179.9", "179.9")
}
