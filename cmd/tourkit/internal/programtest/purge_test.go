package programtest

import (
	"database/sql"
	"testing"

	"tourkit/fixtures/standin"
)

const purgeCounts = `SELECT (SELECT count(*) FROM pois), (SELECT count(*) FROM photos), (SELECT count(*) FROM travel_times),
	(SELECT count(*) FROM sequences), (SELECT count(*) FROM runs), (SELECT count(*) FROM evaluations)`

func newPurgeRig(t *testing.T, places, matrix string) *crawlRig {
	r := newCityRig(t)
	r.Places = append(r.Places, standin.Place{Number: 99, Name: "Synthetic Sight 99", Type: "museum", Closed: true, Location: r.Places[0].Location})
	r.run(exitDone, "refresh", r.cityFile(threeSources(places, matrix)))
	r.run(exitDone, "solve", "--tourists", "5")
	r.run(exitDone, "evaluate", "--tourists", "5")
	r.holds(purgeCounts, "8 320 56 40 1 1")
	return r
}

func TestPurgeLeavesNoTraceInTheFile(t *testing.T) {
	t.Parallel()
	r := newPurgeRig(t, "google-legacy", "google")
	r.rows(`CREATE TABLE notes AS SELECT 'mine' AS note`)
	// An analyst's open connection keeps the log from being deleted on closing.
	analyst, err := sql.Open("sqlite3", r.db)
	if err == nil {
		_, err = analyst.Exec(`SELECT count(*) FROM pois`)
	}
	if err != nil || !r.filesHold("Synthetic Sight") {
		t.Fatalf("the names are not in the file to begin with; error %v", err)
	}
	t.Cleanup(func() { _ = analyst.Close() })

	r.run(exitDone, "purge", "--source", "google", "--dry-run")
	r.says("would remove 8 POIs, 56 travel times, 1 reject, 1 run, 1 evaluation, the build")
	r.holds(purgeCounts, "8 320 56 40 1 1")

	r.run(exitDone, "purge", "--source", "google")
	if r.filesHold("Synthetic Sight") || r.filesHold("ChIJ") {
		t.Error("Google's names or ids are still in the file")
	}
	r.holds(purgeCounts, "0 320 0 0 0 0")
	r.holds(`SELECT DISTINCT source FROM loads`, "flickr")
	r.holds(`SELECT note FROM notes`, "mine")
	r.holds(`PRAGMA foreign_key_check`)

	r.run(exitDone, "purge", "--source", "google")
	r.says("nothing from google to remove")
	r.run(exitWrongCall, "purge", "--source", "gogle")
	r.says(`did you mean "google"`)
}

func TestPurgeOfTravelTimesKeepsTheBuildAndEarlierRuns(t *testing.T) {
	t.Parallel()
	r := newPurgeRig(t, "osm", "osrm")
	r.rows(`UPDATE runs SET created_at = created_at - 60`)
	r.crawl(exitDone, "matrix", "--mode", "driving")
	r.run(exitDone, "solve", "--tourists", "5")
	r.run(exitDone, "purge", "--source", "google")
	r.holds(`SELECT travel_mode, (SELECT count(*) FROM travel_times), (SELECT count(*) FROM sequences), runs.id FROM city, runs`, "walking 56 40 1")
}

func TestPurgeOfOldRowsLetsThemBeCrawledAgain(t *testing.T) {
	t.Parallel()
	r := newPurgeRig(t, "osm", "osrm")
	r.run(exitWrongCall, "purge", "--source", "flickr", "--older-than", "")
	r.run(exitDone, "purge", "--source", "flickr", "--older-than", "30d")
	r.holds(purgeCounts, "8 320 56 40 1 1")

	r.rows(`UPDATE flickr_slices SET planned_at = 0`)
	r.rows(`UPDATE photos SET fetched_at = fetched_at - 31 * 86400 WHERE user_id = '1000@N00'`)
	r.run(exitDone, "purge", "--source", "flickr", "--older-than", "30d")
	r.holds(purgeCounts, "8 304 56 0 0 0")
	if r.filesHold("1000@N00") {
		t.Error("the user is still in the file")
	}
	r.crawl(exitDone, "flickr")
	r.says("16 photos added")
}

func TestPurgeSuggestsDaysForAnAgeWithNoUnit(t *testing.T) {
	t.Parallel()
	r := newCrawlRig(t)
	r.run(exitWrongCall, "purge", "--source", "google", "--older-than", "30")
	r.says("such as 30d")
	r.omits("30s")
}
