package released

import (
	"database/sql"
	"strings"
	"testing"
)

func (r *rig) execute(statements string) {
	db, err := sql.Open("sqlite3", "city.db")
	r.check(err)
	_, err = db.Exec(statements)
	r.check(err)
	r.check(db.Close())
}

func TestAnAnalystKeepsTheNamesOfTheFlowViews(t *testing.T) {
	r := newRig(t, first)
	r.unpack(first, "plain.db")
	r.unpack(first, "city.db")
	r.execute(`CREATE VIEW flow_moves AS SELECT 'mine' AS owner; CREATE TABLE flow_pairs AS SELECT 'too' AS word`)

	_, want, _ := strings.Cut(r.run(0, "stats --db plain.db --json"), `"flows"`)
	_, got, _ := strings.Cut(r.run(0, "stats --db city.db --json"), `"flows"`)
	if got != want || !strings.Contains(got, "from_trips") {
		t.Errorf("the flows are\n%s\nand without the analyst's objects\n%s", got, want)
	}
	r.run(0, "report --db city.db --out city.html")
	r.holds(`SELECT owner || ' ' || word FROM flow_moves, flow_pairs`, "mine too")
}

func TestAnUpgradeSaysHowToRenameAnAnalystsObjects(t *testing.T) {
	r := newRig(t, first)
	r.unpack(first, "city.db")
	r.execute(`CREATE TABLE Streets (id, name); INSERT INTO Streets VALUES (1, 'Strand'); CREATE TABLE my_streets (id);
		ALTER TABLE pois ADD COLUMN wikidata; UPDATE pois SET wikidata = 'Q7' WHERE id = 'keep';
		CREATE VIEW "flow_moves" AS SELECT 'mine' AS owner; CREATE INDEX purges ON pois (name)`)

	var stdout, stderr strings.Builder
	code := r.exitCode([]string{"stats", "--db", "city.db"}, &stdout, &stderr)
	cause, statements, found := strings.Cut(stderr.String(), "try again: ")
	if code != 3 || !found || !strings.Contains(cause, "table Streets, view flow_moves, index purges, column pois.wikidata") {
		t.Fatalf("exit code %d: %s", code, &stderr)
	}
	r.holds(`PRAGMA user_version`, "1")

	r.execute(statements)
	r.says("stats --db city.db --json", `"photos": 446`)
	r.holds(`SELECT concat_ws(' ', s.name, my_wikidata, owner) FROM my_my_streets AS s, pois, my_flow_moves WHERE pois.id = 'keep'`, "Strand Q7 mine")
}
