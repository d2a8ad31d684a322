package runs_test

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/solve"
	"tourkit/solve/evaluate"
	"tourkit/store"
	"tourkit/store/runs"
)

// town has one POI from each of two sources.
type town struct {
	*testing.T
	db *store.DB
}

func newTown(t *testing.T) town {
	db, err := store.Create(t.Context(), filepath.Join(t.TempDir(), "town.db"), store.Options{})
	c := town{t, db}
	c.check(err)
	t.Cleanup(func() { c.check(db.Close()) })
	c.load("file", "1")
	c.load("google", "2")
	return c
}

func (c town) check(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func (c town) write(work func(*citydb.Tx) error) error {
	return (*citydb.DB)(c.db).Write(c.Context(), work)
}

func (c town) load(source, id string) (load *citydb.Load) {
	c.check(c.write(func(tx *citydb.Tx) (err error) {
		if load, err = tx.BeginLoad(citydb.LoadInfo{Kind: tourkit.KindPOIs, Source: source}); err != nil {
			return err
		}
		return load.AddPOI(tourkit.POI{ID: id, Name: "From " + source, VisitMinutes: new(30.0)}, citydb.Place{})
	}))
	return load
}

func (c town) solve() (*store.City, *solve.Run) {
	city, err := c.db.City(c.Context())
	c.check(err)
	scenario, _ := solve.NamedScenario("high")
	cohort := solve.Cohort{Tourists: []tourkit.Tourist{{ID: "a", Budget: 7200}}}
	run, err := solve.NewRun(c.Context(), solve.Request{City: city.City, Cohort: cohort, Scenario: scenario, Options: solve.DefaultOptions()})
	c.check(err)
	return city, run
}

func (c town) purge(p store.Purge) store.Purged {
	purged, err := c.db.Purge(c.Context(), p)
	c.check(err)
	return purged
}

func TestOnlyAPurgeThatRemovesDataStopsAResult(t *testing.T) {
	for name, p := range map[string]struct {
		store.Purge
		replaced bool
		want     error
	}{
		"whole":           {Purge: store.Purge{Source: "google"}, want: runs.ErrPurged},
		"of old rows":     {Purge: store.Purge{Source: "google", Before: time.Now().Add(time.Hour)}, want: runs.ErrPurged},
		"of replaced":     {Purge: store.Purge{Source: "google"}, replaced: true, want: runs.ErrPurged},
		"with none old":   {Purge: store.Purge{Source: "google", Before: time.Now().Add(-time.Hour)}},
		"of other source": {Purge: store.Purge{Source: "flickr"}},
		"dry":             {Purge: store.Purge{Source: "google", DryRun: true}},
	} {
		c := newTown(t)
		city, run := c.solve()
		if p.replaced {
			c.load("file", "2")
		}
		c.purge(p.Purge)
		later, again := c.solve()
		_, evaluationErr := runs.SaveEvaluation(t.Context(), c.db, city, &evaluate.Evaluation{})
		for i, err := range []error{evaluationErr, runs.Save(t.Context(), c.db, city, run), runs.Save(t.Context(), c.db, later, run)} {
			if !errors.Is(err, p.want) {
				t.Errorf("a purge %s: save %d gives %v, want %v", name, i, err, p.want)
			}
		}
		c.check(runs.Save(t.Context(), c.db, later, again))
	}
}

// The first release could store a run after its POIs were purged.
func TestASecondPurgeFindsARunThatOutlivedTheFirst(t *testing.T) {
	for _, before := range []time.Time{{}, time.Now().Add(-time.Hour)} {
		c := newTown(t)
		city, run := c.solve()
		c.check(runs.Save(t.Context(), c.db, city, run))
		c.check(c.write(func(tx *citydb.Tx) error {
			return tx.Exec(`DELETE FROM pois WHERE source = 'google'; DELETE FROM loads WHERE source = 'google'`)
		}))
		city, run = c.solve()
		c.check(runs.Save(t.Context(), c.db, city, run))
		if got := c.purge(store.Purge{Source: "google", Before: before}); got != (store.Purged{Runs: 1}) {
			t.Errorf("purged %+v, want the first run alone", got)
		}
	}
}

func TestACrawlCannotGoOnPastAPurge(t *testing.T) {
	c := newTown(t)
	load := c.load("google", "3")
	c.purge(store.Purge{Source: "google"})
	err := c.write(func(tx *citydb.Tx) error { return tx.FinishLoad(load.ID) })
	if err == nil || !strings.Contains(err.Error(), "was purged of rows that this step needs") {
		t.Errorf("got %v", err)
	}
}
