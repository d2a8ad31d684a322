package released

import (
	"os"
	"slices"
	"strings"
	"testing"

	"tourkit/cityfile"
)

func (r *rig) readFirstCity(path string) {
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

func TestFirstReleasedDatabaseIsStillOfUse(t *testing.T) {
	r := newRig(t, first)
	r.unpack(first, "city.db")
	r.readFirstCity("city.db")
	r.says("solve --db city.db --tourists 5 --json", `"run": 4`)
	r.says("evaluate --db city.db --tourists 3 --json", `"evaluation": 2`)

	r.says("crawl matrix $SERVICES --db city.db --json", `"requests": 0`)
	r.says(unfinishedCrawl+" --json", `"complete": true`, `"added": 230`)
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
