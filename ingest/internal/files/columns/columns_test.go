// Package columns_test
package columns_test

import (
	"strings"
	"testing"

	"tourkit"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/citydb"
)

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
		filestest.Expect(t, filestest.POIs(t, content), want)
	}
	filestest.Expect(t, filestest.Photos(t, "user,#photo,date,poi\nann,4,1374011485,1", reader.Options{}), "p-… ann …")
	filestest.Expect(t, filestest.Photos(t, "id,user,timestamp,date,lat,lon\n7,ann,,1374011485,51.5,-0.1", reader.Options{}), filestest.PlainPhoto)
	filestest.Expect(t, filestest.POIs(t, "id,name,lat,lon\n0,A,51.5,-0.1\n0,B,51.5,-0.1\n0,C,51.5,-0.1"), "a-…|A|…", "b-…|B|…", "c-…|C|…")
	const start = "7,ann,1374011485,51.5,-0.1,"
	filestest.Expect(t, filestest.Photos(t, "id,user,date,lat,lon,accuracy\n"+start+"5\n"+start+"65", reader.Options{}), filestest.PlainPhoto, filestest.PlainPhoto, `warning f: "accuracy" is not read…metres…`)
	filestest.Expect(t, filestest.Photos(t, "id,user,date,lat,lon,accuracy\n"+start+"16\n"+start+"16\n"+start+"61", reader.Options{}), "…=16…", "…=16…", "bad f:4: …Flickr's levels…")
}

func TestFilesWithNoHeader(t *testing.T) {
	numbers := reader.Options{Columns: map[string]string{"id": "1", "user_id": "2", "taken_at": "4", "lat": "5", "lon": "6"}}
	const row = "7,ann,\"Eye, London\",2013-07-16 21:51:25,51.5,-0.1\n"
	filestest.Expect(t, filestest.Photos(t, row+row, numbers), filestest.PlainPhoto, filestest.PlainPhoto)
	filestest.Expect(t, filestest.Photos(t, "a,b,c,d,e,f\n"+row, numbers), filestest.PlainPhoto)
	filestest.Expect(t, filestest.Photos(t, row, reader.Options{}), "refused f:1: …give each column's number…")
	filestest.Expect(t, filestest.Trips(t, "1;2;30\n", reader.Options{Columns: map[string]string{"from": "1", "to": "2", "duration_min": "3"}}), "1>2 1800s -")

	const venue, tweeted, want = "4b0588b1f964a520e0d522e3", "Tue Jul 16 21:51:25 +0000 2013", "p-… 9 2013-07-16 21:51:25 51.5,-0.1…"
	filestest.Expect(t, filestest.Photos(t, "9\t2013-07-16T21:51:25Z\t51.5\t-0.1\t55\n9\t2013-07-16T22:00:00Z\t0.0\t0.0\t00\n", reader.Options{}), want, "skipped map[with no position:1]")
	foursquare := "9\t" + venue + "\t" + venue + "\tPier\t51.5\t-0.1\t60\t" + tweeted + "\n"
	filestest.Expect(t, filestest.Photos(t, foursquare, reader.Options{}), want)
	filestest.Expect(t, filestest.POIs(t, foursquare), venue+"||Pier|51.5,-0.1|…")
	filestest.Expect(t, filestest.Photos(t, "9\t"+venue+"\t"+tweeted+"\t60\n", reader.Options{}), "skipped map[at venues that are not POIs:1]")
}

func TestExiftoolsGroupsAndHemispheres(t *testing.T) {
	filestest.Expect(t, filestest.Photos(t, "SourceFile,EXIF:CreateDate,EXIF:DateTimeOriginal,XMP:DateTimeOriginal,EXIF:GPSLatitude,EXIF:GPSLongitude,Composite:GPSLatitude,Composite:GPSLongitude\n"+
		"a.jpg,2020:01:02 10:00:00,2013:07:16 21:51:25,2020:01:02 10:00:00,51.5,0.1,51.5,-0.1", reader.Options{User: "ann"}), "ann/a.jpg"+filestest.PlainPhoto[1:])
	filestest.InLondon(t, func(_ *citydb.Tx, load func(tourkit.Kind, string) string) {
		filestest.Expect(t, load(tourkit.KindPhotos, "id,user,date,lat,lon,lon_ref\n1,a,1374011485,51.5033,0.1195,W\n2,a,1374011485,51.5033,0.1195,\n3,a,1374011485,51.5033,0.1E,"),
			"{Added:3 …", "warning f:3: 1 of 3 photos…no hemisphere…east…")
	})
}

func TestColumnsGoByTheirUsualNames(t *testing.T) {
	for _, header := range []string{
		"id,user_id,taken_at,lat,lon", " ID , User ID , Taken At , LATITUDE , Longitude ", "photoID,owner,datetaken,lat,lng",
		"Photo id,ownername,Date taken (UTC),Latitude (WGS 84),Long [°]", "id,owner,timestamp,y,x",
	} {
		filestest.Expect(t, filestest.Photos(t, header+"\n7,ann,2013-07-16 21:51:25,51.5,-0.1", reader.Options{}), filestest.PlainPhoto)
	}
	// The best spelling wins, wherever it stands.
	filestest.Expect(t, filestest.Photos(t, "lon,lat,location,date_uploaded,date_taken,ownername,owner,photo_id,_id,id\n-0.1,51.5,London,1,2013-07-16 21:51:25,Ann A,ann,99,x,7", reader.Options{}), filestest.PlainPhoto)
}

func TestColumnOptionNamesTheRest(t *testing.T) {
	const content = "Nr,id,Wer,Wann,Breite,Länge,accuracy\n7,x,ann,2013-07-16 21:51:25,51.5,-0.1,25"
	columns := map[string]string{"id": "nr", "user": "Wer", "taken_at": "Wann", "Latitude": "Breite", "lon": "Länge", "accuracy": ""}
	filestest.Expect(t, filestest.Photos(t, content, reader.Options{Columns: columns}), filestest.PlainPhoto)
	filestest.Expect(t, filestest.Photos(t, content, reader.Options{}), `refused f:1: there is no column for user_id, nor for taken_at, nor for lat and lon, or poi_id among ["Nr", …columns.user_id = …HEADER…`)
	columns["accuracy"] = "acuracy"
	filestest.Expect(t, filestest.Photos(t, content, reader.Options{Columns: columns}), `refused f: there is no column "acuracy" to read accuracy from; did you mean "accuracy"?`)
	if err := (reader.Options{Columns: map[string]string{"lattitude": "x"}}).Check(tourkit.KindPOIs); err == nil {
		t.Error("an unknown field was accepted")
	}
}

func TestTwoColumnsOfOneNameAreRefused(t *testing.T) {
	filestest.Expect(t, filestest.Photos(t, "id,user,date,lat,lon,Lat\n7,ann,2013-07-16,1,2,3", reader.Options{}), `refused f: two columns are called "lat"…`)
}

func TestTwoColumnsOfOneNameDoNoHarmWhereNeitherIsRead(t *testing.T) {
	filestest.Expect(t, filestest.Photos(t, "id,user,date,lon,lon,lat,coord\n7,ann,2013-07-16 10:00,1,2,,\"51.5,-0.1\"", reader.Options{}),
		"7 ann 2013-07-16 10:00:00 51.5,-0.1")
}
