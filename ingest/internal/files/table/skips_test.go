package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

type skips = map[string]int

// wantAll checks both the rows and the skips.
func wantAll(t *testing.T, options Options, content string, skipped skips, want ...string) {
	t.Helper()
	counted := skips{}
	options.Skip = func(reason string, records int) { counted[reason] += records }
	got, err := rowsOf(strings.NewReader(content), options)
	if diff := cmp.Diff(want, got) + cmp.Diff(skipped, counted, cmpopts.EquateEmpty()); diff != "" || err != nil {
		t.Errorf("%.80q: error %v, (-want +got):\n%s", content, err, diff)
	}
}

// places looks for a position, and knows an id and a name.
var places = Options{
	Match: func(names []string) (known int, enough bool) {
		has := func(want string) bool {
			return slices.Contains(names, want) || slices.Contains(names, "geometry."+want) || slices.Contains(names, "properties."+want)
		}
		for _, want := range []string{"id", "name", "lat", "lon"} {
			if has(want) {
				known++
			}
		}
		return known, has("lat") && has("lon")
	},
	Warn: func(string) {},
}

func TestAListIsNotJudgedByItsFirstItem(t *testing.T) {
	const good, bad = `{"id":1,"name":"a"}`, `{"id":2}`
	page := func(items ...string) string {
		return `{"photos":{"page":1,"photo":[` + strings.Join(items, ",") + "]}}\n"
	}
	wantRows(t, page(good)+page(bad, good), "1:id=1|name=a", "2:id=2", "2:id=1|name=a")
	wantRows(t, page("null", bad, good), "1:bad", "1:id=2", "1:id=1|name=a")
	wantRows(t, page(bad, bad)+page(good)+page(bad), "1:id=2", "1:id=2", "2:id=1|name=a", "3:id=2")
	wantRows(t, page(good)+page()+`{"stat":"fail"}`+"\n"+page(good, good), "1:id=1|name=a", "3:stat=fail", "4:id=1|name=a", "4:id=1|name=a")
	wantRows(t, "["+page(bad)+","+page(good)+"]", "1:id=2", "2:id=1|name=a")
	wantRows(t, "[["+bad+"],\n["+good+"]]", "1:id=2", "2:id=1|name=a")
	wantRows(t, `{"id":"porto","name":"Porto","items":[`+bad+","+good+"]}", "1:id=2", "1:id=1|name=a")
}

func TestItemsTooManyToHoldAreCounted(t *testing.T) {
	const bad = 300
	options, skipped := idAndName, 0
	options.Skip = func(_ string, records int) { skipped += records }
	item := `{"id":"` + strings.Repeat("x", 60_000) + `"},`
	rows, err := rowsOf(strings.NewReader(`{"items":[`+strings.Repeat(item, bad)+`{"id":1,"name":"a"}]}`), options)
	if err != nil || skipped == 0 || len(rows)+skipped != bad+1 {
		t.Errorf("got %d rows, %d skips, %v", len(rows), skipped, err)
	}
}

func TestWhatIsPassedOverIsCounted(t *testing.T) {
	wantAll(t, idAndName, "Sights\n\n0,early\nid,name\n# note\n1,a\n,\nid,name\n\x1a", skips{skipTitle: 2, skipComment: 1, skipHeader: 1}, "6:1|a")
	wantAll(t, idAndName, `{"bbox":[1,2],"links":[{"id":0},{}],"items":[{"id":1,"name":"a"}]}`, skips{skipOtherJSON: 2}, "1:id=1|name=a")
	wantAll(t, idAndName, `[["id","name"],[{"id":1,"name":"a"}]]`, nil, "1:bad")
	wantAll(t, idAndName, zipped("photo_1.json", `{"id":1,"name":"a"}`, "albums.json", "{}", ".hidden", "", ".DS_Store", ""), skips{skipOtherFile: 2}, "1:id=1|name=a")
	wantRefusal(t, strings.NewReader(`{"id":1,"name":"a"} /* {"id":2,"name":"b"}`), "comment that is not closed")
}

func TestRowsBetweenStrayQuotesAreABadRow(t *testing.T) {
	wantRows(t, "id,name,note\n1,a,\"x\n2,b,y\n3,c,z\"\n4,d,\"x\ny,y,y\"\n", "2:bad", "5:4|d|x\ny,y,y")
}

func TestJSONKeyedByID(t *testing.T) {
	const a, b = `{"name":"A","lat":1,"lon":2}`, `{"id":7,"name":"B","lat":3,"lon":4}`
	const rowA, rowB = "1:name=A|lat=1|lon=2|id=a", "1:id=7|name=B|lat=3|lon=4|key=b"
	wantAll(t, places, `{"z":{"name":"Z"},"a":`+a+`,"gone":null,"b":`+b+"}", nil, "1:name=Z|id=z", rowA, rowB)
	wantAll(t, places, `{"version":2,"data":{"a":`+a+`,"b":`+b+"}}", nil, rowA, rowB)
	wantAll(t, places, `{"Louvre":{"lat":1,"lon":2}}`, nil, "1:lat=1|lon=2|id=Louvre")
	wantAll(t, places, `{"map":{"ne":{"lat":1,"lon":2},"sw":{"lat":0,"lon":0}},"from":`+b+`,"items":[`+a+"]}", skips{skipOtherJSON: 1}, "1:name=A|lat=1|lon=2")
	wantAll(t, places, `[{"id":1,"name":"R","members":[{"lat":1,"lon":2}]}]`, nil, `1:id=1|name=R|members[0].lat=1|members[0].lon=2|members[]{}=[{"lat":1,"lon":2}]`)

	var large strings.Builder
	for i := range 6000 {
		fmt.Fprintf(&large, `"k%d":%s,`, i, a)
	}
	if rows, err := rowsOf(strings.NewReader(`{"data":{`+large.String()+"}}"), places); len(rows) != 6000 || err != nil {
		t.Errorf("wider than a record: got %d rows, %v", len(rows), err)
	}
}

func TestProjectedGeoJSON(t *testing.T) {
	const crs = `"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::27700"}}`
	features := func(properties, coordinates string) string {
		return `"features":[{"type":"Feature","properties":{` + properties + `},"geometry":{"type":"Point","coordinates":[` + coordinates + `]}}]`
	}
	for content, refused := range map[string]bool{
		crs + "," + features("", "530000,180000"): true, features("", "530000,180000") + "," + crs: true,
		crs + "," + features(`"lat":51,"lon":1`, "530000,180000"): false, crs + "," + features("", "1,51"): false,
	} {
		_, err := rowsOf(strings.NewReader("{"+content+"}"), places)
		if (err != nil) != refused || (refused && !strings.Contains(err.Error(), "ogr2ogr -t_srs EPSG:4326 converted.geojson f")) {
			t.Errorf("%s: got %v", content, err)
		}
	}
}
