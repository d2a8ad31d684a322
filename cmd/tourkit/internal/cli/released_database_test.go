package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit/cityfile"
)

// releasedRows gives each row of each table and view that the untouched file has,
// as it now stands at path. It reads only the untouched file's columns.
func (r *releasedRig) releasedRows(untouched, path string) map[string][]string {
	rows := map[string][]string{}
	for _, table := range r.column(untouched, `SELECT name FROM sqlite_schema WHERE type IN ('table', 'view') AND name NOT LIKE 'sqlite%'`) {
		cells := r.column(untouched, fmt.Sprintf(`SELECT printf('''%%s='' || quote(t."%%s")', name, name) FROM pragma_table_info('%s')`, table))
		rows[table] = r.column(path, fmt.Sprintf(`SELECT concat_ws(' ', %s) FROM "%s" AS t ORDER BY 1`, strings.Join(cells, ", "), table))
	}
	return rows
}

func (r *releasedRig) wantSound() {
	r.Helper()
	r.holds(`PRAGMA integrity_check`, "ok")
	r.holds(`SELECT count(*) FROM pragma_foreign_key_check`, "0")
	r.holds(`SELECT name FROM sqlite_schema WHERE name LIKE 'my%' ORDER BY 1`, "my_favourites my_notes my_photos_by_user")
	r.holds(`SELECT concat_ws(' ', name, note) FROM my_favourites WHERE note NOTNULL`, "Synthetic Park shady")
}

func TestReleasedDatabaseKeepsEveryRow(t *testing.T) {
	r := newReleasedRig(t)
	r.unpack("untouched.db")
	r.unpack("city.db")
	before := r.releasedRows("untouched.db", "untouched.db")
	for table, rows := range before {
		if len(rows) == 0 {
			t.Errorf("the released %s is empty, so it proves nothing", table)
		}
	}

	r.run(0, "stats --db city.db")
	if diff := cmp.Diff(before, r.releasedRows("untouched.db", "city.db")); diff != "" {
		t.Errorf("reading changed the rows (-released +now):\n%s", diff)
	}

	// Storing a run needs the newest schema, and only adds rows.
	r.run(0, "plan --db city.db --budget 1h --store")
	for table, rows := range r.releasedRows("untouched.db", "city.db") {
		for _, row := range before[table] {
			if _, found := slices.BinarySearch(rows, row); !found {
				t.Fatalf("after a write, %s lacks the row %s", table, row)
			}
		}
	}
	r.wantSound()
}

// readReleasedCity does all that stores nothing, and checks the answers against what the release stored.
func (r *releasedRig) readReleasedCity(path string) {
	db := " --db " + path
	r.says("stats --json"+db, `"photos": 446`, `"users": 43`, `"valid_sequences": 58`, `"stale": false`)
	r.says("explain --json"+db, `"run": 3`)
	r.says("explain --run 2 --tourist fay --json"+db, `"least_budget_s"`)
	r.says("explain --run 2 --tourist hal --json"+db, `"full"`)
	r.says("export --run 2 --tourist dee --format csv"+db, "2,dee,2025-06-02,3,way/6,Synthetic Sight 6,")
	r.says("export --run 2 --tourist dee --format gpx"+db, "<name>Synthetic Pier</name>")
	r.says("simulate --run 2 --stray 0 --noise 0 --no-store --json"+db, `"mean_queue_s": 0,`, `"missed_stops": 0,`)
	r.says("export --run 1"+db, `"t012"`, "OpenStreetMap")
	r.says("report --run 2 --evaluation 1 --out -"+db, "Synthetic Sight 6", `id="plan"`, "RA-PersTour")
	r.says("solve --cohort guests.csv --scenario tight.toml --no-store --json"+db, `"id": "ida"`, `"poi": "keep"`)

	city, err := cityfile.Load(r.Context(), path)
	r.check(err)
	if got, want := []int{len(city.POIs), len(city.Travel), len(city.Sequences)}, []int{11, 110, 58}; !slices.Equal(got, want) {
		r.Errorf("loaded %v POIs, travel times and sequences, want %v", got, want)
	}
}

func TestReleasedDatabaseIsStillOfUse(t *testing.T) {
	r := newReleasedRig(t)
	r.unpack("city.db")
	r.readReleasedCity("city.db")
	r.says("solve --db city.db --tourists 5 --json", `"run": 4`)
	r.says("evaluate --db city.db --tourists 3 --json", `"evaluation": 2`)

	r.says("crawl matrix $SERVICES --db city.db --json", `"requests": 0`)
	r.says(releasedUnfinishedCrawl+" --json", `"complete": true`, `"added": 230`)
	if calls := r.services.Calls(); len(calls) == 0 || calls[0].Query.Get("page") != "2" {
		t.Errorf("the crawl did not carry on from its second page: %v", calls)
	}
	r.holds(`SELECT count(*) FROM photos WHERE source = 'flickr'`, "640")

	r.says("import photos town/photos.csv --db city.db --json", `"added": 0`, `"unchanged": 38`)
	r.says("import photos late.csv --db city.db --json", `"added": 2`)
	r.run(0, "build --db city.db")
	r.holds(`SELECT valid_sequences FROM city_summary`, "87")
	r.wantSound()

	r.run(0, "purge --db city.db --source flickr")
	r.holds(`SELECT concat_ws(' ', source, count(*)) FROM photos GROUP BY source`, "file 40")
	r.holds(`SELECT (SELECT count(*) FROM runs) + (SELECT count(*) FROM evaluations)`, "0")
	if content, err := os.ReadFile("city.db"); err != nil || strings.Contains(string(content), "@N00") {
		t.Errorf("Flickr's users are still in the file, or it cannot be read: %v", err)
	}
	r.run(0, "build --db city.db")
	r.wantSound()
}
