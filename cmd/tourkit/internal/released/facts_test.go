package released

import "testing"

func TestAnUpgradeGivesEachFactItsSource(t *testing.T) {
	eachRelease(t, func(r *rig) {
		r.unpack(r.release, "city.db")
		r.run(0, "stats --db city.db")
		r.holds(`SELECT count(*) FROM poi_facts WHERE NOT in_use`, "0")
		r.holds(`SELECT count(*) FROM poi_facts f JOIN pois p ON p.id = poi_id WHERE field = 'name' AND f.source <> p.source`, "0")
		r.holds(`SELECT (SELECT count(*) FROM poi_facts) - (SELECT count(value) FROM poi_cells)`, "0")
	})
}

func TestAnUpgradeKnowsTheFiguresOfAFile(t *testing.T) {
	r := newRig(t, second)
	r.unpack(second, "city.db")
	r.run(0, "stats --db city.db")
	r.holds(`SELECT source FROM poi_facts WHERE poi_id = 'node/103' AND field = 'popularity'`, "file")
	r.run(3, "purge --db city.db --source file")
	r.execute(`DELETE FROM my_notes`)
	r.run(0, "purge --db city.db --source file")
	r.holds(`SELECT name FROM pois WHERE id = 'node/103' AND popularity IS NULL`, "Synthetic Gallery")
}
