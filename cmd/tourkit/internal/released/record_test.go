package released

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// unfinishedCrawl is stopped after its first page in the released database.
const unfinishedCrawl = "crawl flickr $SERVICES --bbox $BOX --since 2015-01-01 --until 2015-12-31 --db city.db"

func TestRecordReleasedDatabase(t *testing.T) {
	if *releasedProgram == "" {
		t.Skip("runs only with -record")
	}
	eachRelease(t, (*rig).recordDatabase)
}

func (r *rig) recordDatabase() {
	r.services.Places[7].Unreachable = true
	for _, line := range []string{
		"import pois town/pois.csv",
		"import photos town/photos.csv",
		"import travel town/travel.csv",
		"crawl places $SERVICES --bbox $BOX --source osm",
		"crawl matrix $SERVICES --source google",
		"crawl flickr $SERVICES --bbox $BOX --since 2015-01-01 --until 2015-01-20",
	} {
		r.run(0, line+" --db city.db")
	}
	r.run(0, unfinishedCrawl+" --max-requests 1")
	for _, line := range slices.Concat(r.release.loads, []string{
		"build",
		"solve --tourists 12 --budget 4h --scenario tight.toml",
		"solve --cohort guests.csv --scenario tight.toml",
		"plan --budget 3h --start 09:30 --date 2025-06-02 --must-visit keep --apps MAR --store",
		"evaluate --tourists 6 --repeats 2",
	}, r.release.runs) {
		r.run(0, line+" --db city.db")
	}
	for _, statement := range []string{
		`CREATE TABLE my_notes (poi_id TEXT PRIMARY KEY REFERENCES pois, note TEXT, stars REAL, sketch BLOB)`,
		`INSERT INTO my_notes VALUES ('park', 'shady', 4.5, x'00ff'), ('keep', NULL, NULL, NULL)`,
		`CREATE INDEX my_photos_by_user ON photos (user_id)`,
		`CREATE VIEW my_favourites AS SELECT name, note, visits FROM my_notes JOIN pois ON id = poi_id JOIN poi_stats USING (poi_id)`,
	} {
		r.column("city.db", statement)
	}

	content, err := os.ReadFile("city.db")
	r.check(err)
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err = writer.Write(content)
	r.check(err)
	r.check(writer.Close())
	r.check(os.WriteFile(filepath.Join(r.testdata, "city.db.gz"), packed.Bytes(), 0o644))
}
