package released

import (
	"testing"

	"tourkit/cityfile"
)

func (r *rig) readSecondCity(path string) {
	db := " --db " + path
	r.says("stats --json"+db, `"photos": 1086`, `"users": 83`, `"valid_sequences": 138`, `"stale": false`)
	r.says("export --run 4 --format csv"+db,
		"4,t001-day2,2027-05-15,3,node/103,Synthetic Gallery,Museum,51.505,-0.1,12:34,13:34,", "t001,2,290,12:00,12:30,")
	r.says("explain --run 5"+db, "Visitor limits turn away 2", "which holds 4, full at 10:00")
	r.says("simulate --run 5 --stray 0 --noise 0 --no-store --json"+db, `"planned_objective": 4,`, `"stops": 4,`)
	r.says("report --run 5 --out -"+db, "Synthetic Gallery", `id="plan"`)
	r.says("plan --budget 3h --first-poi keep --last-poi node/103 --stops 2 --json"+db, `"leg_s": 255,`)

	city, err := cityfile.Load(r.Context(), path)
	r.check(err)
	if city.Streets == nil || len(city.Sequences) != 138 {
		r.Errorf("loaded %d sequences, want 138; streets: %t", len(city.Sequences), city.Streets != nil)
	}
}

func TestSecondReleasedDatabaseIsStillOfUse(t *testing.T) {
	r := newRig(t, second)
	r.unpack(second, "city.db")
	r.readSecondCity("city.db")
	r.says(tripPlan+" --db city.db --store --json", `"run": 6`)
	r.says("solve --db city.db --cohort parties.csv --json", `"run": 7`)
	r.says("simulate --db city.db --repeats 1 --json", `"simulation": 2`)
	r.holds(`SELECT tourist_id FROM run_tourists WHERE run_id = 7 AND full_poi_id = 'keep' ORDER BY 1`, "ben cai")

	r.says("crawl commons $SERVICES --bbox $BOX --db city.db --json", `"added": 0`)
	r.says("import osm town.osm --db city.db", "0 added, 0 updated, 64 unchanged")
	r.run(0, "build --db city.db")
	r.wantSound()

	r.run(0, "purge --db city.db --source osm")
	r.holds(`SELECT (SELECT count(*) FROM streets) + (SELECT count(*) FROM simulations)`, "0")
	r.run(0, "build --db city.db")
	r.wantSound()
}
