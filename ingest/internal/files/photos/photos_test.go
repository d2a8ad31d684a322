// Package photos_test
package photos_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/photos"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/citydb"
)

func TestEXIFKeepsTheHemisphereApart(t *testing.T) {
	for position, want := range map[string]string{
		"51.5,N,0.1,W": filestest.PlainPhoto, "51.5,North,-0.1,west": filestest.PlainPhoto, "51.5,,-0.1,": filestest.PlainPhoto, "51.5,N,0.1,E": "7 … 51.5,0.1",
		"33.8,S,151.2,E": "7 … -33.8,151.2", "51.5,W,0.1,W": `bad f:2: lat_ref "W" is not a hemisphere; write N or S`,
	} {
		filestest.Expect(t, filestest.Photos(t, "id,user,date,GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n7,ann,2013:07:16 21:51:25,"+position, reader.Options{}), want)
	}
}

func TestNestedJSONAndFlickrsOwnFlags(t *testing.T) {
	filestest.Expect(t, filestest.Photos(t, `{"id":7,"owner":{"id":"ann","name":"Ann"},"dates":{"taken":"2013-07-16 21:51:25"},"location":{"id":1,"lat":51.5,"lng":-0.1}}`, reader.Options{}), filestest.PlainPhoto)
	const photo = `{"id":"7","owner":"ann","datetaken":"2013-07-16 21:51:25","latitude":51.5,"longitude":"-0.1",`
	filestest.Expect(t, filestest.Photos(t, `{"photos":{"page":1,"photo":[`+photo+`"datetakenunknown":"0"},`+photo+`"datetakenunknown":1},`+photo+`"datetakengranularity":4},{"id":8}]}}`, reader.Options{}),
		filestest.PlainPhoto, "bad …unknown…", "bad …month or year…", "bad f:1: there is no column for user_id…")
}

func TestPhotoWarnings(t *testing.T) {
	filestest.InTransaction(t, func(tx *citydb.Tx) {
		const header, added = "id,user,date,lat,lon,poi\n", "{Added:…"
		const noPOI = `warning f: no row has a value in "poi" (read as poi_id)`
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPhotos, header+"1,a,2013-07-16,,,1", reader.Options{}), "refused f:2: …import the POIs first…")
		filestest.Imported(t, tx, tourkit.KindPOIs, filestest.LondonCSV, reader.Options{})
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPhotos, header+"1,a,2013-07-16 10:00,51.5033,-0.1195,", reader.Options{}), added, noPOI)
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPhotos, header+"2,a,2013-07-16,48.8,2.3,", reader.Options{}), added,
			"warning f:2: …no time of day…", "warning f: no photo matches any POI…", noPOI)
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPhotos, header+"3,a,1900-01-01 00:00:00,,,1\n4,a,0,,,1\n5,a,4501-01-02 10:00,,,1", reader.Options{}), added,
			"warning f:2: 2 of 3 photos…placeholder…", "warning f:4: 1 of 3 photos…future…", `warning f: no row has a value in "lat", "lon"`)
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPhotos, header+"6,a,2013-07-16,48.8,2.3,", reader.Options{Box: &geo.Box{West: -1, South: 51, East: 1, North: 52}}), added,
			"warning every row is outside the box…", noPOI)
	})
}

func manyPhotos(n int) string {
	var content strings.Builder
	content.WriteString("id,user_id,taken_at,lat,lon,accuracy\n")
	for i := range n {
		fmt.Fprintf(&content, "%d,%d@N00,%s,51.%06d,-0.%06d,16\n", 7941504100+i, 10007579+i%999, time.Unix(int64(1.3e9+i*97), 0).UTC().Format(time.DateTime), i*7919%1e6, i%1e6)
	}
	return content.String()
}

func parsePhotos(tb testing.TB, content string) {
	_, err := reader.Stream(tb.Context(), photos.Kind(filestest.London, reader.Options{}), []reader.Source{filestest.Source(content)}, reader.Options{}, func(row *reader.Outcome[tourkit.Photo]) error {
		if row.Reject != nil {
			tb.Fatal(row.Reject.Reason)
		}
		return nil
	})
	if err != nil {
		tb.Fatal(err)
	}
}

func TestPhotoRowsDoNotAllocate(t *testing.T) {
	const rows = 100_000
	content := manyPhotos(rows)
	if each := testing.AllocsPerRun(1, func() { parsePhotos(t, content) }) / rows; each > 0.1 {
		t.Errorf("%.2f allocations a row", each)
	}
}

func BenchmarkParsePhotos(b *testing.B) {
	const rows = 500_000
	content := manyPhotos(rows)
	b.SetBytes(int64(len(content)))
	for b.Loop() {
		parsePhotos(b, content)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
}

func TestAFileNameIsAnIDOnlyForItsUser(t *testing.T) {
	filestest.InLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		load(tourkit.KindPhotos, "id,user,date,poi\nold,ann,1374011485,1")
		filestest.Answer(t, tx, `UPDATE photos SET id = './A.JPG' RETURNING id`) // As the first release stored it.
		for _, user := range []string{"ann", "bob", "ann"} {
			filestest.Imported(t, tx, tourkit.KindPhotos, "SourceFile,date,poi\n./A.JPG,1374011485,1\n./B.JPG,1374011486,1", reader.Options{User: user})
		}
		filestest.Expect(t, filestest.Answer(t, tx, `SELECT id FROM photos ORDER BY id`), "./A.JPG ann/B.JPG bob/A.JPG bob/B.JPG")
	})
}

func TestTimeZones(t *testing.T) {
	for _, cells := range []string{
		"2013:07:16 23:51:25,+02:00", "2013-07-16 17:51:25,-240", "2013-07-16 16:51:25,-5", "2013-07-17 03:21:25,+0530", "2013-07-16 22:51:25,3600", "2013-07-16 22:51:25,Europe/Lisbon",
		"2013-07-16 22:51:25,UTC+1", "2013-07-16 21:51:25,", "2013-07-16T21:51:25Z,+02:00", "16 Jul 2013 22:51:25 +0100,+02:00", "1374011485,+02:00",
	} {
		filestest.Expect(t, filestest.Photos(t, "id,user,lat,lon,date,timezone\n7,ann,51.5,-0.1,"+cells, reader.Options{}), filestest.PlainPhoto)
	}
	filestest.Expect(t, filestest.Photos(t, "id,user,lat,lon,utc_time,tz\n7,ann,51.5,-0.1,2013-07-16 21:51:25,+02:00", reader.Options{}), filestest.PlainPhoto)
	filestest.Expect(t, filestest.Photos(t, "id,user,lat,lon,date,zone\n7,ann,51.5,-0.1,2013-07-16 21:51:25,Soho", reader.Options{}), filestest.PlainPhoto)
	filestest.Expect(t, filestest.Times(t, reader.Options{Zone: time.FixedZone("", 3600)}, "2013-07-16 22:51:25", "2013-07-16 21:51:25Z"), "2013-07-16 21:51:25", "2013-07-16 21:51:25")
}

func TestAMixOfZonesIsNeverSilent(t *testing.T) {
	filestest.InLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		const header = "user,poi,date\n"
		mixed := func() string { return fmt.Sprint(tx.UserOfMixedZones()) }
		filestest.Expect(t, load(tourkit.KindPhotos, header+"a,1,2013-07-16 10:00\nb,1,2013-07-16 10:20+01:00\na,1,2013-09-16 10:20+01:00"), "{Added:3 …")
		filestest.Expect(t, load(tourkit.KindPhotos, header+"c,1,2013-07-16 10:00\nc,1,2013-07-16 10:20+01:00"), "{Added:2 …", "warning f:3: user c mixes times with and without a time zone…")
		load(tourkit.KindPhotos, header+"d,1,2013-07-16 10:00")
		load(tourkit.KindPhotos, header+"e,1,2013-07-16 10:20+01:00")
		filestest.Expect(t, mixed(), "<nil>")
		load(tourkit.KindPhotos, header+"d,1,2013-07-16 10:20+01:00")
		filestest.Expect(t, mixed(), "d<nil>")
	})
}

func TestARowMayBeAWholeVisit(t *testing.T) {
	visits := func(content string) string {
		return filestest.Transcript(t, photos.Kind(filestest.London, reader.Options{}), filestest.Source(content), reader.Options{}, func(p tourkit.Photo) string { return fmt.Sprint(p.TakenAt, p.StaySeconds, p.Count) })
	}
	filestest.Expect(t, visits("userID,poiID,startTime,endTime,#photo\na,1,1374011485,1374012085,4\na,1,1374011485,1374011484,1"), "1374011485 600 4", "bad f:3: …before the start…")
	filestest.Expect(t, visits("user,poi,date,start,end\na,1,2013-07-16,21:51:25,00:01:25"), "1374011485 7800 0")
}
