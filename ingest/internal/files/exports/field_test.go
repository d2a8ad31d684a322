package exports_test

import (
	"fmt"
	"strings"
	"testing"

	"tourkit"
	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/pois"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/citydb"
)

const (
	at       = `"lat":51.5,"lon":-0.1`
	nameless = "warning f: no POI has a name…"
)

// savedAs gives a table as it is, and with another separator, encoding or case of header.
func savedAs(table string) []string {
	header, rows, _ := strings.Cut(table, "\n")
	utf16 := []byte{0xff, 0xfe}
	for _, r := range table {
		utf16 = append(utf16, byte(r), byte(r>>8))
	}
	return []string{table, strings.ReplaceAll(table, ";", "\t"), string(utf16), strings.ToUpper(header) + "\r\n" + rows}
}

func TestNamesAndCategories(t *testing.T) {
	for content, want := range map[string]string{
		`{"id":"1","name":"places/Ch1",` + at + `}`:                                                         "1|||",
		`{"id":"1","name":"A",` + at + `,"categories":[{"alias":"zoos","title":"Zoos"},{"title":"Parks"}]}`: "1|A|Zoos|",
		`{"id":"1","name":"A",` + at + `,"fsq_category_labels":["Arts and Entertainment > Museum"]}`:        "1|A|Museum|",
		`{"id":"1","theme":"places","names":{"primary":"A"},"categories":{"primary":"zoo"},` + at + `}`:     "1|A|zoo|",
		"id;city_name;lat;lon\n1;London;51.5;-0.1":                                                          "1|||",
	} {
		filestest.Expect(t, filestest.POIs(t, content), want+"51.5,-0.1|…")
	}
	for table, want := range map[string]string{
		"id;Nom du musée;lat;lon\n1;Écurie;51.5;-0.1":                                                 "1|Écurie||",
		"id;type;names;categories;lat;lon\n1;place;{'primary': 'A'};{'primary': 'zoo'};51.5;-0.1":     "1|A|zoo|",
		"id;name;displayName.text;lat;lon\n1;places/Ch1;A;51.5;-0.1":                                  "1|A||",
		"id;name;lat;lon;google_maps_url\n1;A;0;0;https://maps.google.com/?q=51.5,-0.1":               "1|A||",
		"id;name;map_link\n1;A;https://www.google.com/maps/place/A/@40.1,2.2,17z/data=!3d51.5!4d-0.1": "1|A||",
	} {
		for _, content := range savedAs(table) {
			filestest.Expect(t, filestest.POIs(t, content), want+"51.5,-0.1|…")
		}
	}
}

func TestHoursAsDaysOrPeriods(t *testing.T) {
	const want = "Tu 10:00-17:00; Sa 09:30-16:00"
	hours := func(content string) string {
		return filestest.Transcript(t, pois.Kind(nil), filestest.Source(content), reader.Options{}, func(p tourkit.POI) string { return p.OpeningHours })
	}
	for member, want := range map[string]string{
		`"hours":{"Tuesday":"10:0-17:0","Saturday":"9:30-16:0"}`: want,
		`"regularOpeningHours":{"periods":[{"open":{"day":2,"hour":10},"close":{"day":2,"hour":17}},{"open":{"day":6,"hour":9,"minute":30},"close":{"day":6,"hour":16}}]}`: want,
		`"opening_hours":{"periods":[{"open":{"day":0,"time":"2000"},"close":{"day":1,"time":"0200"}}]}`:                                                                   "Mo 00:00-02:00; Su 20:00-24:00",
		`"opening_hours":{"periods":[{"open":{"day":0,"time":"0000"}}]}`:                                                                                                   "24/7",
		`"hours":{"regular":[{"day":2,"open":"1000","close":"1700"},{"day":6,"open":"0930","close":"1600"}]}`:                                                              want,
		`"hours":[{"open":[{"day":1,"start":"1000","end":"1700"},{"day":5,"start":"0930","end":"1600"}]}]`:                                                                 want,
	} {
		filestest.Expect(t, hours(`{"name":"A",`+at+`,`+member+`}`), want)
	}
	for _, table := range []string{
		"name;lat;lon;Mon;Tue;Wed;Thu;Fri;Sat;Sun\nA;51.5;-0.1;closed;10am-5pm;;;;9:30-16:00;",
		"name;lat;lon;hours\nA;51.5;-0.1;{'Tuesday': '10:0-17:0', 'Saturday': '9:30-16:0'}",
	} {
		for _, content := range savedAs(table) {
			filestest.Expect(t, hours(content), want)
		}
	}
}

func TestPlacesThatAreClosedForGoodAreLeftOut(t *testing.T) {
	for _, c := range [][3]string{
		{"date_closed", "", "2019-03-02"}, {"is_open", "1", "0"}, {"businessStatus", "OPERATIONAL", "CLOSED_PERMANENTLY"}, {"operating_status", "open", "permanently_closed"},
	} {
		for _, content := range savedAs("id;name;lat;lon;" + c[0] + "\n1;A;51.5;-0.1;" + c[1] + "\n2;B;51.5;-0.1;" + c[2]) {
			filestest.InTransaction(t, func(tx *citydb.Tx) {
				result, err := files.Import(t.Context(), tx, tourkit.KindPOIs, []reader.Source{filestest.Source(content)}, reader.Options{})
				filestest.Expect(t, fmt.Sprint(filestest.Answer(t, tx, `SELECT name FROM pois`), result.Skipped, err), "Amap[closed for good:1] <nil>")
			})
		}
	}
	filestest.InLondon(t, func(_ *citydb.Tx, load func(tourkit.Kind, string) string) {
		filestest.Expect(t, load(tourkit.KindPOIs, "id,name,lat,lon,closed\n1,London Eye,51.5033,-0.1195,yes\n4,A,51.5,-0.1,no"), "{Added:1 …", "warning f: plans may still visit 1 POI stored earlier…")
		filestest.Expect(t, load(tourkit.KindPOIs, "id,name,lat,lon,closed\n5,B,51.5,-0.1,Mondays"), "{Added:1 …")
	})
}

func TestTimesAndPositionsOfPhotos(t *testing.T) {
	for _, table := range []string{
		"id;user;created_at;observed_on;lat;lon\n7;ann;2014-03-20 10:00:00;2013-07-16 21:51:25;51.5;-0.1",
		"id;user;tracked_at;lat;lon\n7;ann;2013-07-16 21:51:25;51.5;-0.1",
		"id;user;ts;latitudeE7;longitudeE7\n7;ann;1374011485;515000000;-1000000",
		"id;user;timestampMs;latitudeE7;longitudeE7\n7;ann;1374011485000;515000000;4293967296",
	} {
		for _, content := range savedAs(table) {
			filestest.Expect(t, filestest.Photos(t, content, reader.Options{}), filestest.PlainPhoto)
		}
	}
	filestest.Expect(t, filestest.Photos(t, "id,user,created_at,seen,lat,lon\n7,ann,2013-07-16 21:51:25,2013-01-02 10:00,51.5,-0.1", reader.Options{}),
		filestest.PlainPhoto, `warning f: "created_at" is read as the time taken, but may be that of the upload, since "seen" is earlier…`)
	filestest.InLondon(t, func(_ *citydb.Tx, load func(tourkit.Kind, string) string) {
		filestest.Expect(t, load(tourkit.KindPhotos, "id,user,date,lat,lon,coordinates_obscured\n7,ann,1374011485,51.5033,-0.1195,false\n8,ann,1374011485,51.6,-0.2,true"),
			"{Added:1 …", "warning f: left out 1 photo whose position is obscured…")
	})
}

func TestRowsThatDifferAreNeverUnchanged(t *testing.T) {
	filestest.InLondon(t, func(_ *citydb.Tx, load func(tourkit.Kind, string) string) {
		const sites = "what,lat,lon\nKeep,51.5,-0.1\nMoat,51.5,-0.1\n"
		filestest.Expect(t, load(tourkit.KindPOIs, sites), "{Added:2 Updated:0 Unchanged:0 Rejected:0}", "warning f:3: added 1 POI with no id or name…", nameless)
		filestest.Expect(t, load(tourkit.KindPOIs, sites), "{Added:0 Updated:0 Unchanged:2 Rejected:0}", nameless)
		filestest.Expect(t, load(tourkit.KindPhotos, "user,date,poi,caption\nann,1374011485,1,a\nann,1374011485,1,b\nann,1374011485,1,a"),
			"{Added:1 Updated:0 Unchanged:1 Rejected:0}", "warning f:3: left out 1 row, such as this, that only unread columns tell from an earlier one…")
	})
}

// The ids are those that release 89b7722 gave these rows, whose names and times it did not read.
func TestMadeIDsAreThoseOfTheRelease(t *testing.T) {
	filestest.InTransaction(t, func(tx *citydb.Tx) {
		load := func(kind tourkit.Kind, content string) { filestest.Imported(t, tx, kind, content, reader.Options{}) }
		load(tourkit.KindPOIs, "site_name,lat,lon\nKeep,51.5,-0.1")
		filestest.Expect(t, filestest.Answer(t, tx, `SELECT id || '=' || name FROM pois`), "poi-f9cd7cfe=Keep")
		load(tourkit.KindPhotos, "user,created_at,lat,lon\nann,2014-03-20 10:00:00,51.5,-0.1")
		load(tourkit.KindPhotos, "user,created_at,observed_on,lat,lon\nann,2014-03-20 10:00:00,2013-07-16 21:51:25,51.5,-0.1")
		filestest.Expect(t, filestest.Answer(t, tx, `SELECT id || '=' || taken_at FROM photos`), "p-497e4bc31eb115b6a187=1374011485")
	})
}
