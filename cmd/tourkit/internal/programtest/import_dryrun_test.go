package programtest

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"tourkit/ingest"
)

func writeInputs(t *testing.T, files map[string]string) (path func(name string) string) {
	t.Helper()
	folder := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return func(name string) string { return filepath.Join(folder, name) }
}

func TestADryRunShowsHowFilesAreReadAndChangesNothing(t *testing.T) {
	t.Parallel()
	path := writeInputs(t, map[string]string{
		"pois.csv":    "id,title,lat,lon,note\nb,Keep,51.5,-0.1,x\na,Moat,51.501,-0.1,y\n",
		"photos.csv":  "id,user,ts,lat,lon\n7,ann,1374011485,51.5,-0.1\n",
		"travel.csv":  "from,to,minutes\nb,a,2\n",
		"figures.csv": "id,views,year\na,8,2024\n",
		"bad.csv":     "id,title,lat,lon\nc,Gate,95,-0.1\n",
	})
	r := newCrawlRig(t)
	r.run(exitDone, "import", "dataset", path(""), "--dry-run")
	r.says("2 added", "name   title", "not read: note", "2013-07-16T21:51:25Z", "120", "nothing was written")
	r.omits("tourkit build")
	r.run(exitDone, "import", "osm", "../released/testdata/inputs/town.osm", "--dry-run")
	r.says("as they would be stored", "nothing was written")
	if left, _ := os.ReadDir(filepath.Dir(r.db)); len(left) > 0 {
		t.Fatalf("a dry run left %v", left)
	}

	r.run(exitDone, "import", "pois", path("pois.csv"))
	before, _ := os.ReadFile(r.db)
	for _, c := range []struct {
		kind, file string
		field      ingest.FieldColumn
		first      []string
		unread     []string
	}{
		{"pois", "pois.csv", ingest.FieldColumn{Field: "name", Column: "title"}, []string{"b", "Keep"}, []string{"note"}},
		{"photos", "photos.csv", ingest.FieldColumn{Field: "taken_at", Column: "ts"}, []string{"7", "ann", "2013-07-16T21:51:25Z"}, nil},
		{"travel", "travel.csv", ingest.FieldColumn{Field: "duration_s", Column: "minutes"}, []string{"b", "a", "walking", "120"}, nil},
		{"popularity", "figures.csv", ingest.FieldColumn{Field: "popularity", Column: "views"}, []string{"a", "Moat", "", "51.501", "-0.1", "100.0"}, []string{"year"}},
	} {
		r.run(exitDone, "import", c.kind, path(c.file), "--dry-run", "--json")
		var got ingest.ImportResult
		if err := json.Unmarshal([]byte(r.stdout), &got); err != nil || got.Preview == nil || !slices.Contains(got.Preview.Fields, c.field) ||
			!slices.Equal(got.Preview.Rows[0][:len(c.first)], c.first) || !slices.Equal(got.Ignored, c.unread) {
			t.Errorf("%s: error %v in:\n%s", c.kind, err, r.stdout)
		}
	}
	r.run(exitBadInput, "import", "pois", path("bad.csv"), "--dry-run")
	r.says("name   title", "most rows are bad")
	if after, _ := os.ReadFile(r.db); !bytes.Equal(before, after) {
		t.Error("a dry run changed the database")
	}
}
