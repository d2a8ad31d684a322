package files

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/units"
)

const plainPhoto = "7 ann 2013-07-16 21:51:25 51.5,-0.1"

func showPhoto(p tourkit.Photo) string {
	text := fmt.Sprint(p.ID, " ", p.UserID, " ", time.Unix(p.TakenAt, 0).UTC().Format(time.DateTime))
	if p.Located {
		text += fmt.Sprint(" ", p.Location.Lat, ",", p.Location.Lon)
	}
	if p.Accuracy > 0 || p.POI != "" || p.SequenceID != "" {
		text += fmt.Sprintf(" accuracy=%d poi=%s sequence=%s", p.Accuracy, p.POI, p.SequenceID)
	}
	return text
}

func photos(t *testing.T, content string, options Options) string {
	t.Helper()
	return transcript(t, photoKind(london, options), source(content), options, showPhoto)
}

// times reads a photo for each time, and shows only the times.
func times(t *testing.T, options Options, cells ...string) string {
	t.Helper()
	content := "id;user;poi;date\n7;ann;1;" + strings.Join(cells, "\n7;ann;1;")
	return transcript(t, photoKind(london, options), source(content), options, func(p tourkit.Photo) string {
		return time.Unix(p.TakenAt, 0).UTC().Format(time.DateTime)
	})
}

func TestTimesInEverySpelling(t *testing.T) {
	for _, cell := range []string{
		"2013-07-16T23:51:25+02:00", "2013:07:16 21:51:25", "16 Jul 2013 21:51:25", "16.07.2013 21:51:25", "7/16/2013 9:51:25 PM", "20130716215125",
		"1374011485", "1374011485.9", "1,374,011,485", "1.374011485E+09", "1374011485999", "1374011485000000", "1374011485000000000",
		"41471.9107060185", "41471,910706",
	} {
		expect(t, times(t, Options{}, cell), "2013-07-16 21:51:25")
	}
	expect(t, times(t, Options{}, "41471", "41472"), "2013-07-16 00:00:00", "2013-07-17 00:00:00")
	expect(t, times(t, Options{}, "201307162151", "20130716T2151Z"), "2013-07-16 21:51:00", "2013-07-16 21:51:00")
	expect(t, times(t, Options{}, "1374011485000", "201307162151"), "2013-07-16 21:51:25", "1976-05-18 22:39:22")
	expect(t, times(t, Options{}, "20130716"), "2013-07-16 00:00:00")
	expect(t, times(t, Options{}, "1.37401E+09", "0000-00-00 00:00:00", "soon", "", "1e30"),
		"bad f:2: …rounded…", "bad f:3: …not a real date…", "bad f:4: …not a date…", "bad f:5: taken_at is missing…", "bad f:6: …1826 and 2100…")
	expect(t, photos(t, "id,user,date,time,lat,lon\n7,ann,16/07/2013,9:51:25 pm,51.5,-0.1\n7,ann,2013-07-16,23:51:25+02:00,51.5,-0.1\n7,ann,2013-07-16,1374011485,51.5,-0.1", Options{}),
		plainPhoto, plainPhoto, plainPhoto)
}

func TestSmallNumbersTakeTheUnitOfTheirFile(t *testing.T) {
	expect(t, times(t, Options{}, "45000", "-2714400", "1374011485"), "1970-01-01 12:30:00", "1969-11-30 14:00:00", "2013-07-16 21:51:25")
	expect(t, times(t, Options{}, "-2714400000", "1374011485000"), "1969-11-30 14:00:00", "2013-07-16 21:51:25")
	expect(t, times(t, Options{}, "367", "41471.5"), "1901-01-01 00:00:00", "2013-07-16 12:00:00")
	expect(t, times(t, Options{}, "36000", "100"), "1970-01-01 10:00:00", "1970-01-01 00:01:40")
	expect(t, times(t, Options{}, "1374011485000", "1374011485"), "2013-07-16 21:51:25", "bad f:3: …looks like Unix seconds, but line 2 is in Unix milliseconds…")
}

func TestTheFileSettlesTheDateOrder(t *testing.T) {
	expect(t, times(t, Options{}, "01/02/2024", "2024-05-06", "oops", "13/02/2024", "03/02/2024"),
		"2024-02-01 …", "2024-05-06 …", "bad f:4: …", "2024-02-13 …", "2024-02-03 …")
	expect(t, times(t, Options{}, "01/02/2024", "02/13/2024"), "2024-01-02 …", "2024-02-13 …")
	expect(t, times(t, Options{}, "05/05/2024", "01/02/2024"), `refused f:3: taken_at "01/02/2024" can be read in two ways…date_order…`)
	expect(t, times(t, Options{}, "13/02/2024", "02/13/2024"), "refused f:3: …in mdy order, but line 2 is in dmy order…")
	expect(t, times(t, Options{DateOrder: units.MonthFirst}, "01/02/2024", "13/02/2024"), "2024-01-02 …", "bad f:3: …not a date in mdy order…")
}

func TestRowsWaitForTheDateOrderInBoundedMemory(t *testing.T) {
	row := "7,ann,1,01/02/2024," + strings.Repeat("x", 1<<20) + "\n"
	content := "id,user,poi,date,notes\n" + strings.Repeat(row, maxHeld>>20) + "7,ann,1,13/02/2024,"
	expect(t, photos(t, content, Options{}), "refused f:2: …date_order…")
}

func TestPositions(t *testing.T) {
	for position, want := range map[string]string{
		"51,5;-0,1;": plainPhoto, "51°30′N;0°6′W;": plainPhoto, "5.15E+01;\u22120.1;": plainPhoto, ";;Tower_Bridge": "7 ann … poi=3 …",
		"151.2;-33.8;": "bad f:2: latitude 151.2 is outside -90..90; are lat and lon swapped?", "-0.1;51.5;": "bad f:2: …swapped…",
		"0;0;": "bad f:2: …0,0…", "NaN;1;": `bad f:2: latitude "NaN" is not a number…`, "51.5;;": "bad f:2: the longitude is missing…",
		";;": "bad f:2: the photo has no position…", ";;9": `bad f:2: poi_id "9" is not a POI…`,
	} {
		expect(t, photos(t, "id;user;date;lat;lon;poi\n7;ann;2013-07-16 21:51:25;"+position, Options{}), want)
	}
	expect(t, photos(t, "id;user;date;location\n7;ann;2013-07-16 21:51:25;51.5, -0.1\n7;ann;2013-07-16 21:51:25;POINT (-0.1 51.5)", Options{}), plainPhoto, plainPhoto)
}

func TestAGeometryInBracketsHasTheLongitudeFirst(t *testing.T) {
	const start = "\n7;ann;2013-07-16 21:51:25;"
	expect(t, photos(t, "id;user;date;geometry"+start+"[-0.1, 51.5]"+start+"[-0.1,51.5,12]", Options{}), plainPhoto, plainPhoto)
	expect(t, photos(t, "id;user;date;lat_lon"+start+"[51.5, -0.1]", Options{}), plainPhoto)
}

func TestEXIFKeepsTheHemisphereApart(t *testing.T) {
	for position, want := range map[string]string{
		"51.5,N,0.1,W": plainPhoto, "51.5,North,-0.1,west": plainPhoto, "51.5,,-0.1,": plainPhoto, "51.5,N,0.1,E": "7 … 51.5,0.1",
		"33.8,S,151.2,E": "7 … -33.8,151.2", "51.5,W,0.1,W": `bad f:2: lat_ref "W" is not a hemisphere; write N or S`,
	} {
		expect(t, photos(t, "id,user,date,GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n7,ann,2013:07:16 21:51:25,"+position, Options{}), want)
	}
}

func TestNestedJSONAndFlickrsOwnFlags(t *testing.T) {
	expect(t, photos(t, `{"id":7,"owner":{"id":"ann","name":"Ann"},"dates":{"taken":"2013-07-16 21:51:25"},"location":{"id":1,"lat":51.5,"lng":-0.1}}`, Options{}), plainPhoto)
	const photo = `{"id":"7","owner":"ann","datetaken":"2013-07-16 21:51:25","latitude":51.5,"longitude":"-0.1",`
	expect(t, photos(t, `{"photos":{"page":1,"photo":[`+photo+`"datetakenunknown":"0"},`+photo+`"datetakenunknown":1},`+photo+`"datetakengranularity":4},{"id":8}]}}`, Options{}),
		plainPhoto, "bad …unknown…", "bad …month or year…", "bad f:1: there is no column for user_id…")
}

func yfccRow(columns int, lon, lat, video string) string {
	cells := []string{"7", "ann", "Ann", "2013-07-16 21:51:25.0", "1374025885", "", `"a+title`, "", "a,b", "", lon, lat, "16", "", "", "", "", "", "", "", "", "jpg", video}
	if columns == 25 {
		cells = append([]string{"0", cells[0], "hash"}, cells[1:]...)
	}
	return strings.Join(cells, "\t") + "\n"
}

func TestYFCC100M(t *testing.T) {
	box := Options{Box: &geo.Box{West: -1, South: 51, East: 1, North: 52}}
	for _, n := range []int{23, 25} {
		content := yfccRow(n, "", "", "0") + yfccRow(n, "-0.1", "51.5", "0") + yfccRow(n, "-0.1", "51.5", "1") + yfccRow(n, "2.3", "48.8", "0") + "8\t9\n"
		expect(t, photos(t, content, box), plainPhoto+" accuracy=16…", "bad f:5: …cut short…", "skipped map[outside the box:1 videos:1 with no position:1]")
	}
}

func TestFlickrAccountExport(t *testing.T) {
	const start = `{"id": "7", "albums": [{"id": "1", "title": "x"}], "comments": [{"id": "2", "user": "bob", "date": "2020-01-01"}], "date_taken": "2013-07-16 21:51:25",` + "\n"
	folder := t.TempDir()
	for name, content := range map[string]string{
		"photo_1.json": start + `"geo": [{"latitude": "51500000", "longitude": "-100000"}], "photopage": "https://www.flickr.com/photos/ann/7/"}`,
		"photo_2.json": start + `"geo": {"latitude": "51.5", "longitude": "-0.1"}}`,
		"photo_3.json": start + `"geo": {"latitude": 51500000, "longitude": -12}}`,
		"photo_4.json": start + `"geo": []}`,
		"albums.json":  `{"albums": []}`, "account_profile.json": `{"nsid": "1@N00"}`,
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	read := func(path string, options Options) string {
		return transcript(t, photoKind(london, options), Source{Path: path}, options, showPhoto)
	}
	expect(t, read(folder, Options{}), plainPhoto, "7 1@N00 … 51.5,-0.1", "7 1@N00 … 51.5,-1.2e-05", "skipped map[other files:2 with no position:1]")
	expect(t, read(filepath.Join(folder, "photo_2.json"), Options{}), "7 flickr-export …", "warning …user…")
	expect(t, read(filepath.Join(folder, "photo_2.json"), Options{User: "ann"}), plainPhoto)
}

func TestPhotoWarnings(t *testing.T) {
	inTransaction(t, func(tx *citydb.Tx) {
		const header, added = "id,user,date,lat,lon,poi\n", "{Added:…"
		expect(t, imported(t, tx, tourkit.KindPhotos, header+"1,a,2013-07-16,,,1", Options{}), "refused f:2: …import the POIs first…")
		imported(t, tx, tourkit.KindPOIs, londonCSV, Options{})
		expect(t, imported(t, tx, tourkit.KindPhotos, header+"1,a,2013-07-16 10:00,51.5033,-0.1195,", Options{}), added)
		expect(t, imported(t, tx, tourkit.KindPhotos, header+"2,a,2013-07-16,48.8,2.3,", Options{}), added,
			"warning f:2: …no time of day…", "warning f: no photo matches any POI…")
		expect(t, imported(t, tx, tourkit.KindPhotos, header+"3,a,1900-01-01 00:00:00,,,1\n4,a,0,,,1\n5,a,4501-01-02 10:00,,,1", Options{}), added,
			"warning f:2: 2 of 3 photos…placeholder…", "warning f:4: 1 of 3 photos…future…")
		expect(t, imported(t, tx, tourkit.KindPhotos, header+"6,a,2013-07-16,48.8,2.3,", Options{Box: &geo.Box{West: -1, South: 51, East: 1, North: 52}}), added,
			"warning every row is outside the box…")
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
	_, err := stream(tb.Context(), photoKind(london, Options{}), []Source{source(content)}, Options{}, func(row *outcome[tourkit.Photo]) error {
		if row.reject != nil {
			tb.Fatal(row.reject.Reason)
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
