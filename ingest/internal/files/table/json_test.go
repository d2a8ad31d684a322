package table

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestJSONShapes(t *testing.T) {
	const a, b = `{"id":1,"name":"a"}`, `{"id": 2, "name": "b"}`
	for _, content := range []string{
		"[" + a + ",\n" + b + "]", a + "\n" + b + "\n", a + "\r" + b, "[" + a + "]\n[" + b + "]", "[" + a + ", // two\n" + b + ",/**/]",
		`{"id":7,"links":[{"id":0}],"box":[1,2],"page":{"items":[` + a + ",\n" + b + `]},"stat":"ok"}`,
		`{"id":"porto","name":"Porto","items":[` + a + ",\n" + b + "]}",
		`{"items":[` + a + "]}\n" + `{"items":[` + b + "]}",
	} {
		wantRows(t, content, "1:id=1|name=a", "2:id=2|name=b")
	}
	wantRows(t, "```json\n[\n"+a+"\n]\n```\n", "3:id=1|name=a")
	wantRows(t, "[[\"id\",\"name\"],\n[1,null]]", "2:1|")
}

func TestJSONValuesAreLaidFlat(t *testing.T) {
	wantRows(t, `{"id":12345678901234567890,"name":"\u00e9\"","at":{"x":NaN,"y":null},"tags":["a",2],"geo":[{"x":1},{"x":2}]}`,
		`1:id=12345678901234567890|name=é"|at.x=NaN|at.y=|at{}=x=NaN;y=|tags=a;2|geo[0].x=1|geo[]{}=[{"x":1},{"x":2}]`)
}

func TestGeoJSONGivesEachShapesCentre(t *testing.T) {
	feature := func(geometry string) string { return `{"type":"Feature","geometry":` + geometry + "}" }
	wantRows(t, `{"type":"FeatureCollection","features":[`+strings.Join([]string{
		feature(`{"coordinates":[-0.1,51.5,30],"type":"Point"}`),
		feature(`{"type":"Polygon","coordinates":[[[0,50],[2,50],[2,54],[0,54],[0,50]]]}`),
		feature(`{"type":"Polygon","coordinates":"x"}`), feature("null"),
	}, ",\n")+"]}",
		"1:type=Feature|geometry.lat=51.5|geometry.lon=-0.1", "2:type=Feature|geometry.lat=52.0000000|geometry.lon=1.0000000",
		"3:type=Feature|geometry.lat=|geometry.lon=", "4:type=Feature|geometry=")
}

func TestABrokenLineOfJSONLinesLosesOnlyItself(t *testing.T) {
	const good = `{"id":1,"name":"a"}` + "\n"
	for _, broken := range []string{`{"id":2,"na`, `{"id":2,`, `{"id":`, `{"id":2,"tags":[`, `{"a":{"b":1},`, "oops", "[1]", `{"id":2 "name":"b"}`} {
		wantRows(t, good+broken+"\n"+good+good, "1:id=1|name=a", "2:bad", "3:id=1|name=a", "4:id=1|name=a")
	}
	wantRows(t, `{"id":2,"na`+"\n"+good+`{"id":3`, "1:bad", "2:id=1|name=a", "3:bad")
}

func TestABrokenDocumentIsRefusedAtItsLine(t *testing.T) {
	const good = `{"id":1,"name":"a"}`
	wantRefusal(t, strings.NewReader("[\n"+good+",\n"+good), "f:3: the JSON ends before")
	wantRefusal(t, strings.NewReader("{\"items\":[\n"+good+",\n"+good), "f:3: the JSON ends before")
	wantRefusal(t, strings.NewReader("[\n"+good+"\n"+good+"]"), `f:3: the JSON has '{' where a comma`)
	wantRefusal(t, strings.NewReader("[{'id': 1}]"), "key in double quotes")
	if _, err := rowsOf(strings.NewReader(`{"items":[{"id":1,"titel":"a"}]}`), idAndName); !errors.As(err, new(*NoHeaderError)) {
		t.Errorf("records with other keys: got %v", err)
	}
}

func TestAnEnvelopeMayBeLargerThanARecord(t *testing.T) {
	record := `{"id":1,"name":"` + strings.Repeat("a", 1000) + `"},`
	rows, err := rowsOf(strings.NewReader(`{"items":[`+strings.Repeat(record, 5000)+`]}`), idAndName)
	if len(rows) != 5000 || err != nil {
		t.Errorf("got %d rows, %v", len(rows), err)
	}
}

// FuzzJSON reads any value that encoding/json accepts, with the end of a block at any byte of it.
func FuzzJSON(f *testing.F) {
	for cut := range uint8(70) {
		f.Add("é\"\n", `[{"a":-1.5e3},null]`, cut)
	}
	f.Fuzz(func(t *testing.T, name, other string, cut uint8) {
		if !json.Valid([]byte(other)) || !utf8.ValidString(name) || strings.Count(other, "[")+strings.Count(other, "{") > maxDepth-4 {
			t.Skip("not a value within the limits")
		}
		quoted, _ := json.Marshal(name)
		records := `{"id":123,"name":` + string(quoted) + `,"other":` + other + `}, {"id":4,"name":null}`
		padding := strings.Repeat(" ", blockSize-1-int(cut))
		for _, content := range []string{"[" + padding + records + "]", "{" + padding + `"items": [` + records + "]}"} {
			rows, err := rowsOf(strings.NewReader(content), idAndName)
			if err != nil || len(rows) != 2 || !strings.HasPrefix(rows[0], "1:id=123|name="+name) || !strings.HasSuffix(rows[1], ":id=4|name=") {
				t.Errorf("got %q, %v", rows, err)
			}
		}
	})
}
