// Package pois_test
package pois_test

import (
	"fmt"
	"strings"
	"testing"

	"tourkit"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/loader"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/citydb"
)

func TestPOIQuantities(t *testing.T) {
	const want = "1|||51.5,-0.1|1520 90 1500"
	for _, content := range []string{
		"id,lat,lon,popularity,visit_minutes,bandwidth_mbps\n1,51.5,-0.1,\"1,520\",90,1500",
		"id;lat;lon;popularity;Visit time (h);bandwidth_gbps\n1;51,5;-0,1;1.520;1,5;1,500",
		"id,lat,lon,popularity,visit,bandwidth\n1,51.5,-0.1,1 520,1h30,1.5 Gbps",
		"id,lat,lon,popularity,visit,bandwidth\n,°,°,-,sec,kbps\n1,51.5,-0.1,1520,5400,1500000",
	} {
		filestest.Expect(t, filestest.POIs(t, content), want)
	}
	filestest.Expect(t, filestest.POIs(t, "id,lat,lon,popularity,visit_minutes\n1,1,1,NA,\n2,1,1,NaN,\n3,1,1,,-5\n4,1,1,,5400\n5,,,,"),
		"1|||1,1|- - -", "bad f:3: popularity …not a number…", "bad f:4: …negative…", "bad f:5: …another unit…", "bad f:6: the position is missing…")
	filestest.Expect(t, filestest.POIs(t, "id,lat,lon,duration\n1,1,1,90"), "bad f:2: …no unit…columns.visit_minutes = …duration…")
}

func TestGeoJSONAndOverpass(t *testing.T) {
	const point = `"geometry":{"type":"Point","coordinates":[-0.1,51.5]}`
	filestest.Expect(t, filestest.POIs(t, `{"type":"FeatureCollection","name":"Sights","features":[
		{"type":"Feature","id":0,"properties":{"poi_id":7,"name":"Eye","type":"Wheel"},`+point+`},
		{"type":"Feature","id":"node/8","properties":null,`+point+`},
		{"type":"Feature","id":9,"properties":{},"geometry":null}]}`),
		"7|Eye|Wheel|51.5,-0.1|…", "node/8|||51.5,-0.1|…", "bad f:4: the position is missing…")
	filestest.Expect(t, filestest.POIs(t, `{"elements":[{"type":"way","id":7,"center":{"lat":51.5,"lon":-0.1},"tags":{"name":"Eye","tourism":"attraction"}}]}`), "way/7|Eye|Attraction|51.5,-0.1|…")
}

func TestSpellingsOfACategoryAreOne(t *testing.T) {
	filestest.InTransaction(t, func(tx *citydb.Tx) {
		rows := func(first int, categories ...string) string {
			content := "id,lat,lon,category\n"
			for i, category := range categories {
				content += fmt.Sprintf("%d,51.5,-0.1,%s\n", first+i, category)
			}
			return content
		}
		filestest.Imported(t, tx, tourkit.KindPOIs, rows(1, "MUSEUM", "Museum", "Ｐａｒｋ", "Park", "art  gallery", "Art_Gallery.", "art gallery", "Zoo"), reader.Options{})
		filestest.Imported(t, tx, tourkit.KindPOIs, rows(9, "zoo", "zoo"), reader.Options{})
		stored, err := tx.POIs()
		var got []string
		for _, poi := range stored {
			got = append(got, poi.Category)
		}
		filestest.Expect(t, fmt.Sprint(strings.Join(got, ","), err), "Museum,Museum,Park,Park,art gallery,art gallery,art gallery,Zoo,Zoo,Zoo<nil>")
	})
}

func TestPOIsAreJudgedBesideTheRest(t *testing.T) {
	filestest.InTransaction(t, func(tx *citydb.Tx) {
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPOIs, filestest.LondonCSV+"4,Swapped,-0.12,51.5\n5,Louvre,48.86,2.34\n1,Other,51.5,-0.1\n3,Tower Bridge,51.5055,-0.0754\n", reader.Options{}),
			"{Added:4 Updated:0 Unchanged:1 Rejected:2}", "bad f:5: …swapped…", "bad f:7: POI 1 has two meanings…", "warning f:6: POI 5 (Louvre) is far from the rest…")
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPOIs, "id,lat,lon,opening_hours\n6,51.5,-0.1,Mo-Fr 10:00-18:00\n7,51.5,-0.1,by appointment", reader.Options{}),
			"{Added:2 …", "warning f: no POI has a name…", "warning …POI 7…always open…")
	})
}

func TestTooManyBadRowsOrPOIsLoadNothing(t *testing.T) {
	filestest.InTransaction(t, func(tx *citydb.Tx) {
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPOIs, filestest.LondonCSV+"4,,0,0", reader.Options{Strict: true}), "refused …strict…(1 of 4)…", "  f:5: …")
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPOIs, "id,lat,lon\n1,1,1\n2,0,0\n3,x,1", reader.Options{}), "refused …most rows are bad (2 of 3)…", "  f:3: …", "  f:4: …")
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPOIs, "id,lat,lon\n"+strings.Repeat("1,0,0\n", loader.HopelessRows)+"2,1,1", reader.Options{}),
			"refused …the first 100000 rows are all bad…", "  f:2: …0,0…(also f:3, f:4, f:5, f:6)…", "  and 99995 more")
		var many strings.Builder
		for i := range tourkit.MaxPOIs - 2 {
			fmt.Fprintf(&many, "p%d,51.5,-0.1\n", i)
		}
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPOIs, "id,lat,lon\n"+many.String(), reader.Options{}), "refused f: …limit of 5000 POIs…")
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPOIs, "id,lat,lon\n"+many.String()+"a,1,1\nb,1,1\nc,1,1\nd,1,1", reader.Options{}), "refused f:5002: …limit of 5000 POIs…")
	})
}

func TestOpeningHoursComeFromPackedTags(t *testing.T) {
	filestest.InLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		const row, hours = "osm_id\twkt\tother_tags\n1\tPOINT(-0.1195 51.5033)\t", `Mo 10:00-12:00 "ring"`
		load(tourkit.KindPOIs, row+`"""opening_hours""=>""Mo 10:00-12:00 \""ring\"""",""tourism""=>""zoo"""`)
		filestest.Expect(t, filestest.Answer(t, tx, `SELECT category || '|' || opening_hours FROM pois WHERE id = '1'`), "Zoo|"+hours)
		load(tourkit.KindPOIs, row+`"""tourism""=>""museum"""`)
		filestest.Expect(t, filestest.Answer(t, tx, `SELECT category || '|' || opening_hours FROM pois WHERE id = '1'`), "Museum|"+hours)
	})
}

func TestAnIDThatAnEarlierReleaseStoredIsKept(t *testing.T) {
	filestest.InLondon(t, func(_ *citydb.Tx, load func(tourkit.Kind, string) string) {
		filestest.Expect(t, load(tourkit.KindPOIs, "@id,@type,@lat,@lon\n1,node,51.5033,-0.1195\n2,way,51.4,-0.1"), "{Added:1 Updated:0 Unchanged:1 Rejected:0}")
	})
}
