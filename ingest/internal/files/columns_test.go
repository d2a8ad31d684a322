package files

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"tourkit"
	"tourkit/internal/advice"
	"tourkit/internal/citydb"
)

func TestRowsWithNoIDGetAStableOne(t *testing.T) {
	// Databases hold these ids.
	expect(t, pois(t, "name,lat,lon\nLondon Eye,51.5,-0.1\n,51.5,-0.1"), "londoneye-56035de7|London Eye|…", "poi-f9cd7cfe||…")
	expect(t, photos(t, "user,date,lat,lon\nann,1374011485,51.5,-0.1", Options{}), "p-e678c61c064890053d9d ann …")
	inLondon(t, func(_ *citydb.Tx, load func(tourkit.Kind, string) string) {
		expect(t, load(tourkit.KindPOIs, "name,lat,lon\nKiosk,51.5,-0.1\nKiosk,51.51,-0.1"), "{Added:2 …")
		expect(t, load(tourkit.KindPOIs, "id,lon,lat,name\n,-0.1,51.52,Pier\n,-0.10,51.510,Kiosk\n,-0.1,51.5,Kiosk"), "{Added:1 Updated:0 Unchanged:2 Rejected:0}")
		expect(t, load(tourkit.KindPOIs, "name,lat,lon\nPier,51.5201,-0.1"), "{Added:1 …", "warning f:2: Pier has no id and is added, though POI pier-…")
		expect(t, load(tourkit.KindPhotos, "user,date,poi\nann,1374011485,1\nbob,1374011485,1"), "{Added:2 …")
		expect(t, load(tourkit.KindPhotos, "user,date,poi\nann,1374011485,2\nbob,2013-07-16T21:51:25Z,1"), "{Added:1 Updated:0 Unchanged:1 Rejected:0}")
	})
}

func TestAFileNameIsAnIDOnlyForItsUser(t *testing.T) {
	inLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		load(tourkit.KindPhotos, "id,user,date,poi\nold,ann,1374011485,1")
		answer(t, tx, `UPDATE photos SET id = './A.JPG' RETURNING id`) // As the first release stored it.
		for _, user := range []string{"ann", "bob", "ann"} {
			imported(t, tx, tourkit.KindPhotos, "SourceFile,date,poi\n./A.JPG,1374011485,1\n./B.JPG,1374011486,1", Options{User: user})
		}
		expect(t, answer(t, tx, `SELECT id FROM photos ORDER BY id`), "./A.JPG ann/B.JPG bob/A.JPG bob/B.JPG")
	})
}

func TestAFieldComesFromTheColumnThatFitsIt(t *testing.T) {
	for content, want := range map[string]string{
		"id,lat,lon,type,kind\n1,51.5,-0.1,,Park":                         "1||Park|51.5,-0.1|…",
		"id,lat,lon,#visits\n1,51.5,-0.1,120":                             "1|||51.5,-0.1|- - -",
		"id,lat,lon,type\n1,51.5,-0.1,Point":                              "1|||51.5,-0.1|…",
		"id,place_id,name,title,lat,lon\n,7,,Eye,51.5,-0.1":               "7|Eye||51.5,-0.1|…",
		"id,lat,y,x,Laenge\n1,3,51.5,-0.1,4":                              "1|||51.5,-0.1|…",
		"id,x,y,wkt\n1,530000,180000,POINT(-0.1 51.5)":                    "1|||51.5,-0.1|…",
		"id,location,coord\n1,South Bank,Point(-0.1 51.5)":                "1|||51.5,-0.1|…",
		"id;wkt\n1;POLYGON((0 50,2 50,2 52,0 52,0 50))":                   "1|||51,1|…",
		"id;wkt\n1;LINESTRING(" + strings.Repeat("0 50,", 4000) + "2 50)": "1|||50,1|…",
		"id;Coordonnées géographiques\n1;51.5, -0.1":                      "1|||51.5,-0.1|…",
		"id,Easting,Northing\n1,530000,180000":                            "…the coordinates are projected…ogr2ogr…",
		"id,x,y\n1,530000,180000":                                         "bad f:2: the coordinates are projected…ogr2ogr…",

		`{"id":1,"geometry":{"type":"Point","coordinates":[8000,335000]},"properties":{"GEOLAT":51.5,"GEOLONG":-0.1}}`: "1|||51.5,-0.1|…",
		`{"id":1,"geometry":{"type":"Point","coordinates":[-0.1,51.5]},"properties":{"X":8000,"Y":335000}}`:            "1|||51.5,-0.1|…",
		`{"id":1,"geometry":{"type":"Point","coordinates":[-0.1,51.5]},"properties":{"lat":51.6}}`:                     "1|||51.5,-0.1|…",
	} {
		expect(t, pois(t, content), want)
	}
	expect(t, photos(t, "user,#photo,date,poi\nann,4,1374011485,1", Options{}), "p-… ann …")
	expect(t, photos(t, "id,user,timestamp,date,lat,lon\n7,ann,,1374011485,51.5,-0.1", Options{}), plainPhoto)
	expect(t, pois(t, "id,name,lat,lon\n0,A,51.5,-0.1\n0,B,51.5,-0.1\n0,C,51.5,-0.1"), "a-…|A|…", "b-…|B|…", "c-…|C|…")
	const start = "7,ann,1374011485,51.5,-0.1,"
	expect(t, photos(t, "id,user,date,lat,lon,accuracy\n"+start+"5\n"+start+"65", Options{}), plainPhoto, plainPhoto, `warning f: "accuracy" is not read…metres…`)
	expect(t, photos(t, "id,user,date,lat,lon,accuracy\n"+start+"16\n"+start+"16\n"+start+"61", Options{}), "…=16…", "…=16…", "bad f:4: …Flickr's levels…")
}

func TestOpenStreetMapExportsAreCategorisedAsACrawlIs(t *testing.T) {
	expect(t, pois(t, "@id\t@type\t@lat\t@lon\tname\ttourism\tleisure\n5\tnode\t51.5\t-0.1\tA\tgallery\t\n5\tway\t51.5\t-0.1\tB\t\tpark"), "node/5|A|Museum|…", "way/5|B|Park|…")
	expect(t, pois(t, "ID,Lat,Lon,Tourism\n1,51.5,-0.1,THEME_PARK"), "1||Entertainment|…")
	expect(t, pois(t, `{"type":"Feature","id":"relation/1","properties":{"@id":"relation/1","type":"site","historic":"fort"},"geometry":{"type":"Point","coordinates":[-0.1,51.5]}}`),
		"relation/1||Historical|…")
	expect(t, pois(t, "osm_id;wkt;other_tags\n5;POINT(-0.1 51.5);\"\"\"tourism\"\"=>\"\"zoo\"\"\""), "5||Zoo|…")
	expect(t, pois(t, `{"elements":[{"type":"node","id":1,"lat":51.5,"lon":-0.1,"tags":{"shop":"mall"}},{"type":"node","id":2,"lat":51.5,"lon":-0.1}]}`),
		"node/1||Shopping|…", "skipped map[nodes with no tags:1]")
	expect(t, pois(t, `{"type":"way","id":7,"geometry":[{"lat":51.5,"lon":-0.2}],"bounds":{"minlat":51.5,"minlon":-0.2,"maxlat":51.6,"maxlon":-0.1},"tags":{"leisure":"park","name:en":"A"}}`),
		"way/7|A|Park|51.55,-0.15|…")
	expect(t, pois(t, "id,lat,lon,category,tourism\n1,51.5,-0.1,Art,museum"), "1||Art|…")
}

func TestOpeningHoursComeFromPackedTags(t *testing.T) {
	inLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		const row, hours = "osm_id\twkt\tother_tags\n1\tPOINT(-0.1195 51.5033)\t", `Mo 10:00-12:00 "ring"`
		load(tourkit.KindPOIs, row+`"""opening_hours""=>""Mo 10:00-12:00 \""ring\"""",""tourism""=>""zoo"""`)
		expect(t, answer(t, tx, `SELECT category || '|' || opening_hours FROM pois WHERE id = '1'`), "Zoo|"+hours)
		load(tourkit.KindPOIs, row+`"""tourism""=>""museum"""`)
		expect(t, answer(t, tx, `SELECT category || '|' || opening_hours FROM pois WHERE id = '1'`), "Museum|"+hours)
	})
}

func TestAnIDThatAnEarlierReleaseStoredIsKept(t *testing.T) {
	inLondon(t, func(_ *citydb.Tx, load func(tourkit.Kind, string) string) {
		expect(t, load(tourkit.KindPOIs, "@id,@type,@lat,@lon\n1,node,51.5033,-0.1195\n2,way,51.4,-0.1"), "{Added:1 Updated:0 Unchanged:1 Rejected:0}")
	})
}

func TestWikidataQueries(t *testing.T) {
	const item = "http://www.wikidata.org/entity/Q7"
	for _, content := range []string{
		"museum,museumLabel,type,typeLabel,where\n" + item + ",Eye," + item + "0,wheel,Point(-0.1 51.5)",
		"Item,Item Label,Type Label,Coord\n" + item + ",Eye,wheel,Point(-0.1 51.5)",
		"?item\t?itemLabel\t?instanceOfLabel\t?coord\n<" + item + ">\t\"Eye\"@en\t\"wheel\"@en\t\"Point(-0.1 51.5)\"^^<http://www.opengis.net/ont/geosparql#wktLiteral>",
		`{"results":{"bindings":[{"item":{"type":"uri","value":"` + item + `"},"itemLabel":{"type":"literal","value":"Eye"},"classLabel":{"value":"wheel"},"coord":{"value":"Point(-0.1 51.5)"}}]}}`,
	} {
		expect(t, pois(t, content), "Q7|Eye|wheel|51.5,-0.1|…")
	}
	inLondon(t, func(_ *citydb.Tx, load func(tourkit.Kind, string) string) {
		expect(t, load(tourkit.KindPOIs, "item,coord\n"+item+",Point(-0.1 51.5)\n"+item+",Point(-0.1 51.501)"), "{Added:1 Updated:0 Unchanged:0 Rejected:0}")
	})
}

func TestFilesWithNoHeader(t *testing.T) {
	numbers := Options{Columns: map[string]string{"id": "1", "user_id": "2", "taken_at": "4", "lat": "5", "lon": "6"}}
	const row = "7,ann,\"Eye, London\",2013-07-16 21:51:25,51.5,-0.1\n"
	expect(t, photos(t, row+row, numbers), plainPhoto, plainPhoto)
	expect(t, photos(t, "a,b,c,d,e,f\n"+row, numbers), plainPhoto)
	expect(t, photos(t, row, Options{}), "refused f:1: …give each column's number…")
	expect(t, trips(t, "1;2;30\n", Options{Columns: map[string]string{"from": "1", "to": "2", "duration_min": "3"}}), "1>2 1800s -")

	const venue, tweeted, want = "4b0588b1f964a520e0d522e3", "Tue Jul 16 21:51:25 +0000 2013", "p-… 9 2013-07-16 21:51:25 51.5,-0.1…"
	expect(t, photos(t, "9\t2013-07-16T21:51:25Z\t51.5\t-0.1\t55\n9\t2013-07-16T22:00:00Z\t0.0\t0.0\t00\n", Options{}), want, "skipped map[with no position:1]")
	foursquare := "9\t" + venue + "\t" + venue + "\tPier\t51.5\t-0.1\t60\t" + tweeted + "\n"
	expect(t, photos(t, foursquare, Options{}), want)
	expect(t, pois(t, foursquare), venue+"||Pier|51.5,-0.1|…")
	expect(t, photos(t, "9\t"+venue+"\t"+tweeted+"\t60\n", Options{}), "skipped map[at venues that are not POIs:1]")
}

func TestExiftoolsGroupsAndHemispheres(t *testing.T) {
	expect(t, photos(t, "SourceFile,EXIF:CreateDate,EXIF:DateTimeOriginal,XMP:DateTimeOriginal,EXIF:GPSLatitude,EXIF:GPSLongitude,Composite:GPSLatitude,Composite:GPSLongitude\n"+
		"a.jpg,2020:01:02 10:00:00,2013:07:16 21:51:25,2020:01:02 10:00:00,51.5,0.1,51.5,-0.1", Options{User: "ann"}), "ann/a.jpg"+plainPhoto[1:])
	inLondon(t, func(_ *citydb.Tx, load func(tourkit.Kind, string) string) {
		expect(t, load(tourkit.KindPhotos, "id,user,date,lat,lon,lon_ref\n1,a,1374011485,51.5033,0.1195,W\n2,a,1374011485,51.5033,0.1195,\n3,a,1374011485,51.5033,0.1E,"),
			"{Added:3 …", "warning f:3: 1 of 3 photos…no hemisphere…east…")
	})
}

func TestTimeZones(t *testing.T) {
	for _, cells := range []string{
		"2013:07:16 23:51:25,+02:00", "2013-07-16 17:51:25,-240", "2013-07-16 16:51:25,-5", "2013-07-17 03:21:25,+0530", "2013-07-16 22:51:25,3600", "2013-07-16 22:51:25,Europe/Lisbon",
		"2013-07-16 22:51:25,UTC+1", "2013-07-16 21:51:25,", "2013-07-16T21:51:25Z,+02:00", "16 Jul 2013 22:51:25 +0100,+02:00", "1374011485,+02:00",
	} {
		expect(t, photos(t, "id,user,lat,lon,date,timezone\n7,ann,51.5,-0.1,"+cells, Options{}), plainPhoto)
	}
	expect(t, photos(t, "id,user,lat,lon,utc_time,tz\n7,ann,51.5,-0.1,2013-07-16 21:51:25,+02:00", Options{}), plainPhoto)
	expect(t, photos(t, "id,user,lat,lon,date,zone\n7,ann,51.5,-0.1,2013-07-16 21:51:25,Soho", Options{}), plainPhoto)
	expect(t, times(t, Options{Zone: time.FixedZone("", 3600)}, "2013-07-16 22:51:25", "2013-07-16 21:51:25Z"), "2013-07-16 21:51:25", "2013-07-16 21:51:25")
}

func TestAMixOfZonesIsNeverSilent(t *testing.T) {
	inLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		const header = "user,poi,date\n"
		mixed := func() string { return fmt.Sprint(tx.UserOfMixedZones()) }
		expect(t, load(tourkit.KindPhotos, header+"a,1,2013-07-16 10:00\nb,1,2013-07-16 10:20+01:00\na,1,2013-09-16 10:20+01:00"), "{Added:3 …")
		expect(t, load(tourkit.KindPhotos, header+"c,1,2013-07-16 10:00\nc,1,2013-07-16 10:20+01:00"), "{Added:2 …", "warning f:3: user c mixes times with and without a time zone…")
		load(tourkit.KindPhotos, header+"d,1,2013-07-16 10:00")
		load(tourkit.KindPhotos, header+"e,1,2013-07-16 10:20+01:00")
		expect(t, mixed(), "<nil>")
		load(tourkit.KindPhotos, header+"d,1,2013-07-16 10:20+01:00")
		expect(t, mixed(), "d<nil>")
	})
}

func TestARowMayBeAWholeVisit(t *testing.T) {
	visits := func(content string) string {
		return transcript(t, photoKind(london, Options{}), source(content), Options{}, func(p tourkit.Photo) string { return fmt.Sprint(p.TakenAt, p.StaySeconds, p.Count) })
	}
	expect(t, visits("userID,poiID,startTime,endTime,#photo\na,1,1374011485,1374012085,4\na,1,1374011485,1374011484,1"), "1374011485 600 4", "bad f:3: …before the start…")
	expect(t, visits("user,poi,date,start,end\na,1,2013-07-16,21:51:25,00:01:25"), "1374011485 7800 0")
}

func TestNoRouteInEverySpelling(t *testing.T) {
	for _, cell := range []string{"NA", "NaN", "Inf", "-1", "None", "unreachable", "99999", "999999.0", "1e9", "2147483647", "1.7976931348623157e308"} {
		expect(t, trips(t, "from,to,duration,distance\n1,2,"+cell+","+cell, Options{}), "1>2 no route")
	}
	expect(t, trips(t, "from,to,minutes\n1,2,9999\n2,1,999", Options{}), "1>2 no route", "2>1 59940s -")
	expect(t, trips(t, "from,to,seconds\n1,2,9999", Options{}), "1>2 9999s -")
}

func TestRoutersMatrices(t *testing.T) {
	read := func(content string) string {
		return transcript(t, travelKind(london, ""), source(content), Options{}, func(trip citydb.Trip) string {
			return fmt.Sprint(trip.From, ">", trip.To, " ", trip.Seconds, " ", trip.NoRoute, " ", showOptional(trip.Meters))
		})
	}
	const (
		there, back, selves = "2>1 1800 false 2200", "1>2 0 true -", "skipped map[from a POI to itself:2]"
		snapped, given      = `[{"location":[-0.127,51.5205],"distance":120},{"location":[-0.1195,51.5033]}]`, `[{"lat":51.5194,"lon":-0.127},{"lat":51.5033,"lon":-0.1195}]`
	)
	for _, reply := range []string{
		`{"code":"Ok","destinations":` + snapped + `,"sources":` + snapped + `,"durations":[[0,1800.2],[null,0]],"distances":[[0,2200],[null,0]]}`,
		`{"sources_to_targets":[[{"time":0},{"time":1800,"distance":2.2}],[{"time":null},{"time":0}]],"sources":[` + given + `],"targets":` + given + `,"units":"kilometers"}`,
		`{"sources_to_targets":{"durations":[[0,1800],[null,0]],"distances":[[0,2.2],[null,0]]},"sources":` + given + `,"targets":` + given + `}`,
	} {
		expect(t, read(reply), there, back, selves)
	}
	expect(t, read(`{"durations":[[900]],"sources":[{"location":[2.3,48.8]}],"destinations":[{"location":[-0.1195,51.5033]}]}`), "bad f: no POI is within 100 m…")
	expect(t, read(`{"durations":[[0,900],[900,0]]}`), "refused f: …does not say where its points are…")
	expect(t, read(`{"durations":[[0,900],[900`), "refused f: …damaged…")
	expect(t, read("from_id,to_id,travel_time_p25,travel_time_p50\n1,2,20,30"), "1>2 1800 false -")
	expect(t, read("from_id,to_id,travel_time\n1,2,30"), "1>2 1800 false -", "warning f: travel_time is read as minutes…")
	expect(t, read("from_id,to_id,travel_time\n1,2,1800"), "1>2 1800 false -")
	expect(t, read("from,to,duration\n1,2,0"), "bad f:2: 1.9 km in 0 s is an impossible speed…")
}

func TestAdviceNamesOnlySettingsThatExist(t *testing.T) {
	inTransaction(t, func(tx *citydb.Tx) {
		imported(t, tx, tourkit.KindPOIs, londonCSV, Options{})
		for content, kind := range map[string]tourkit.Kind{
			"id,who,date,poi\n1,a,1374011485,1": tourkit.KindPhotos, "1,2,3": tourkit.KindTravel, "user,date,poi\na,01/02/2024,1": tourkit.KindPhotos,
			"from;to;time\n1;2;1.736": tourkit.KindTravel, "from,to,time,mode\n1,2,900,ferry": tourkit.KindTravel, "from,to,time\n1,2,9": tourkit.KindTravel,
			"lat,lon,stay\n51.5,-0.1,5": tourkit.KindPOIs, "name,lat,lon\n\xc8\xe2\xe0\xed,51.5,-0.1": tourkit.KindPOIs,
		} {
			if got := imported(t, tx, kind, content, Options{Spell: advice.None}); !strings.HasPrefix(got, "refused") || strings.Contains(got, "setting") {
				t.Errorf("%q gave %s", content, got)
			}
		}
	})
}
