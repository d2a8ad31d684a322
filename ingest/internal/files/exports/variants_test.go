package exports_test

import (
	"os"
	"path/filepath"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/photos"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/citydb"
)

func TestOpenStreetMapExportsAreCategorisedAsACrawlIs(t *testing.T) {
	filestest.Expect(t, filestest.POIs(t, "@id\t@type\t@lat\t@lon\tname\ttourism\tleisure\n5\tnode\t51.5\t-0.1\tA\tgallery\t\n5\tway\t51.5\t-0.1\tB\t\tpark"), "node/5|A|Museum|…", "way/5|B|Park|…")
	filestest.Expect(t, filestest.POIs(t, "ID,Lat,Lon,Tourism\n1,51.5,-0.1,THEME_PARK"), "1||Entertainment|…")
	filestest.Expect(t, filestest.POIs(t, `{"type":"Feature","id":"relation/1","properties":{"@id":"relation/1","type":"site","historic":"fort"},"geometry":{"type":"Point","coordinates":[-0.1,51.5]}}`),
		"relation/1||Historical|…")
	filestest.Expect(t, filestest.POIs(t, "osm_id;wkt;other_tags\n5;POINT(-0.1 51.5);\"\"\"tourism\"\"=>\"\"zoo\"\"\""), "5||Zoo|…")
	filestest.Expect(t, filestest.POIs(t, `{"elements":[{"type":"node","id":1,"lat":51.5,"lon":-0.1,"tags":{"shop":"mall"}},{"type":"node","id":2,"lat":51.5,"lon":-0.1}]}`),
		"node/1||Shopping|…", "skipped map[nodes with no tags:1]")
	filestest.Expect(t, filestest.POIs(t, `{"type":"way","id":7,"geometry":[{"lat":51.5,"lon":-0.2}],"bounds":{"minlat":51.5,"minlon":-0.2,"maxlat":51.6,"maxlon":-0.1},"tags":{"leisure":"park","name:en":"A"}}`),
		"way/7|A|Park|51.55,-0.15|…")
	filestest.Expect(t, filestest.POIs(t, "id,lat,lon,category,tourism\n1,51.5,-0.1,Art,museum"), "1||Art|…")
}

func TestWikidataQueries(t *testing.T) {
	const item = "http://www.wikidata.org/entity/Q7"
	for _, content := range []string{
		"museum,museumLabel,type,typeLabel,where\n" + item + ",Eye," + item + "0,wheel,Point(-0.1 51.5)",
		"Item,Item Label,Type Label,Coord\n" + item + ",Eye,wheel,Point(-0.1 51.5)",
		"?item\t?itemLabel\t?instanceOfLabel\t?coord\n<" + item + ">\t\"Eye\"@en\t\"wheel\"@en\t\"Point(-0.1 51.5)\"^^<http://www.opengis.net/ont/geosparql#wktLiteral>",
		`{"results":{"bindings":[{"item":{"type":"uri","value":"` + item + `"},"itemLabel":{"type":"literal","value":"Eye"},"classLabel":{"value":"wheel"},"coord":{"value":"Point(-0.1 51.5)"}}]}}`,
	} {
		filestest.Expect(t, filestest.POIs(t, content), "Q7|Eye|wheel|51.5,-0.1|…")
	}
	filestest.InLondon(t, func(_ *citydb.Tx, load func(tourkit.Kind, string) string) {
		filestest.Expect(t, load(tourkit.KindPOIs, "item,coord\n"+item+",Point(-0.1 51.5)\n"+item+",Point(-0.1 51.501)"), "{Added:1 Updated:0 Unchanged:0 Rejected:0}",
			"warning f: no POI has a name…")
	})
}

func TestYFCC100M(t *testing.T) {
	box := reader.Options{Box: &geo.Box{West: -1, South: 51, East: 1, North: 52}}
	for _, n := range []int{23, 25} {
		content := filestest.YFCCRow(n, "", "", "0") + filestest.YFCCRow(n, "-0.1", "51.5", "0") + filestest.YFCCRow(n, "-0.1", "51.5", "1") + filestest.YFCCRow(n, "2.3", "48.8", "0") + "8\t9\n"
		filestest.Expect(t, filestest.Photos(t, content, box), filestest.PlainPhoto+" accuracy=16…", "bad f:5: …cut short…", "skipped map[outside the box:1 videos:1 with no position:1]")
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
	read := func(path string, options reader.Options) string {
		return filestest.Transcript(t, photos.Kind(filestest.London, options), reader.Source{Path: path}, options, filestest.ShowPhoto)
	}
	filestest.Expect(t, read(folder, reader.Options{}), filestest.PlainPhoto, "7 1@N00 … 51.5,-0.1", "7 1@N00 … 51.5,-1.2e-05", "skipped map[other files:2 with no position:1]")
	filestest.Expect(t, read(filepath.Join(folder, "photo_2.json"), reader.Options{}), "7 flickr-export …", "warning …user…")
	filestest.Expect(t, read(filepath.Join(folder, "photo_2.json"), reader.Options{User: "ann"}), filestest.PlainPhoto)
}
