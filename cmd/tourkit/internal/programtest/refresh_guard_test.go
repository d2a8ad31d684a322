package programtest

import (
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"tourkit/fixtures/standin"
)

const cityCounts = `SELECT (SELECT count(*) FROM pois), (SELECT count(*) FROM photos), (SELECT count(*) FROM travel_times), valid_sequences FROM city_summary`

// refuseAll fails every city whose POIs have been crawled.
const refuseAll = "[checks]\nmax_age = '1ns'\nlevels = { stale_source = 'error' }\n"

func (r *crawlRig) callsTo(path string) int {
	return len(slices.DeleteFunc(r.Calls(), func(call standin.Call) bool { return call.Path != path }))
}

func (r *crawlRig) isWhole() {
	r.t.Helper()
	r.holds(`PRAGMA integrity_check`, "ok")
	r.holds(`PRAGMA foreign_key_check`)
}

func TestRefusedRefreshPaysForNothingTwice(t *testing.T) {
	t.Parallel()
	r, sources := newCityRig(t), threeSources("google", "google")
	r.run(exitDone, "import", "pois", r.write("own.csv", "id,name,lat,lon\nown,Own,51.5,-0.1\n"))
	before := readPage(t, r.db)
	r.run(exitBadInput, "refresh", r.cityFile(sources+refuseAll))
	r.says("the check stale_source fails", "tourkit diff")
	if readPage(t, r.db) != before {
		t.Error("the refused refresh changed the file")
	}
	paid := func() int { return len(r.Calls()) - r.callsTo(standin.FlickrPath) }
	first := paid()

	// An import takes the id of one of the draft's loads, and its POI is no part of the draft.
	r.run(exitDone, "import", "pois", r.write("own.csv", "id,name,lat,lon\nown,Corrected,51.5,-0.1\n"))
	r.Photos = nil
	r.run(exitBadInput, "refresh", r.cityFile(sources+refuseAll))
	r.run(exitDone, "refresh", r.cityFile(sources+"[checks]\n"))
	if paid() != first {
		t.Errorf("%d more requests went to Google", paid()-first)
	}
	r.holds(cityCounts, "9 320 72 40")
	r.holds(`SELECT name FROM pois WHERE id = 'own'`, "Corrected")
	r.holds(`SELECT DISTINCT l.kind, l.source FROM photos JOIN loads l ON l.id = load_id`, "photos flickr")
	r.isWhole()
	if _, err := os.Stat(r.db + "-draft"); err == nil {
		t.Error("the draft is left")
	}
}

func TestRefreshThatLosesTooMuch(t *testing.T) {
	t.Parallel()
	r, sources := newCityRig(t), threeSources("google", "google")
	guarded := r.cityFile(sources + "[checks]\n")
	r.run(exitDone, "refresh", guarded)
	all, billed := r.Places, r.billed()

	// New POIs do not make up for lost ones, and get no travel times.
	r.Places = standin.Museums(10)[2:]
	r.Clock.Advance(time.Hour)
	r.run(exitBadInput, "refresh", guarded)
	r.says("more than max_loss, 5%, would be lost: 2 of 8 POIs (25.0%): Synthetic Sight")
	r.holds(cityCounts, "8 320 56 40")

	r.Places = all
	r.Clock.Advance(time.Hour)
	r.run(exitDone, "refresh", guarded)
	if r.holds(cityCounts, "8 320 56 40"); r.billed() != billed {
		t.Errorf("%d more travel times were bought", r.billed()-billed)
	}

	r.Places = all[2:]
	r.Clock.Advance(time.Hour)
	r.run(exitDone, "refresh", r.cityFile(sources))
	r.says("warning: the refresh took from the city 2 of 8 POIs")
}

func TestGuardedRefreshLosesNoOtherProgramsWork(t *testing.T) {
	t.Parallel()
	r := newCityRig(t)
	path := r.cityFile(threeSources("osm", "osrm") + "[checks]\n")
	r.run(exitDone, "refresh", path)
	r.rows(`CREATE TABLE "my notes" (poi REFERENCES pois ON DELETE CASCADE)`)
	meanwhile := func(work func(other *crawlRig)) {
		other, done := *r, make(chan struct{}, 1)
		r.Inject(func(standin.Call) http.HandlerFunc {
			select {
			case done <- struct{}{}:
				work(&other)
			default:
			}
			return nil
		})
	}
	r.Places[0].Name = "Renamed"
	meanwhile(func(other *crawlRig) {
		other.run(exitDone, "solve", "--tourists", "2", "--budget", "2h")
		other.rows(`INSERT INTO "my notes" VALUES ('node/1')`)
		other.run(exitFailed, "refresh", path)
		other.says("another refresh")
	})
	r.run(exitDone, "refresh", path)
	r.holds(`SELECT name, (SELECT count(*) FROM runs), (SELECT count(*) FROM "my notes") FROM pois WHERE id = 'node/1'`, "Renamed 1 1")

	meanwhile(func(other *crawlRig) { other.rows(`UPDATE pois SET visit_minutes = 7 WHERE id = 'node/1'`) })
	r.run(exitFailed, "refresh", path)
	r.says("another program changed the table")
	// The triggers are back.
	r.holds(`SELECT visit_minutes, stale FROM pois, city WHERE pois.id = 'node/1'`, "7 1")
	r.run(exitDone, "refresh", path)
	r.holds(`SELECT visit_minutes, stale FROM pois, city WHERE pois.id = 'node/1'`, "7 0")
}

func TestPurgeReachesTheDraft(t *testing.T) {
	t.Parallel()
	r := newCityRig(t)
	r.run(exitDone, "import", "pois", r.write("own.csv", "id,name,lat,lon\nown,Own,51.5,-0.1\n"))
	path := r.cityFile(threeSources("google", "google") + refuseAll)
	r.run(exitBadInput, "refresh", path)
	r.run(exitBadInput, "refresh", path)
	draft := *r
	draft.db += "-draft/city.db"
	id := draft.rows(`SELECT min(id) FROM pois WHERE source = 'google'`)[0]
	r.run(exitDone, "purge", "--source", "google")
	if file := readPage(t, draft.db); strings.Contains(file, "Synthetic Sight") || strings.Contains(file, id) {
		t.Error("the draft holds Google's data")
	}
	draft.holds(`SELECT count(*) FROM photos`, "320")
}
