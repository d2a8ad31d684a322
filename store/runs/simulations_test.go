package runs_test

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/solve/simulate"
	"tourkit/store"
	"tourkit/store/runs"
)

// simulate replays a new run, and adds a queue so that every table has a row.
func (c town) simulate() (*store.City, *simulate.Simulation) {
	city, run := c.solve()
	c.check(runs.Save(c.Context(), c.db, city, run))
	s, err := simulate.Run(c.Context(), run, city.City, simulate.DefaultOptions())
	c.check(err)
	s.Queues, s.Warnings = []simulate.Queue{{Stray: 1, POI: "2", Name: "From google", Arrivals: 3, GaveUp: 0.5, MeanQueue: 60, Longest: 2}}, []string{"a warning"}
	return city, s
}

func (c town) readSimulation(run int64) (s *simulate.Simulation, err error) {
	err = c.db.Read(c.Context(), func(snapshot *store.Snapshot) error {
		s, err = runs.ReadSimulation(snapshot, run)
		return err
	})
	return s, err
}

func (c town) simulationRows() (rows int) {
	c.check(c.write(func(tx *citydb.Tx) error {
		return tx.QueryRow(`SELECT (SELECT count(*) FROM simulations) + (SELECT count(*) FROM simulation_replays) + (SELECT count(*) FROM simulation_queues)`).Scan(&rows)
	}))
	return rows
}

func TestASimulationIsReadBackAndChecked(t *testing.T) {
	c := newTown(t)
	city, want := c.simulate()
	c.check(runs.SaveSimulation(t.Context(), c.db, city, want))
	got, err := c.readSimulation(want.Run)
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Error(err, diff)
	}
	c.check(c.write(func(tx *citydb.Tx) error {
		return tx.Exec(`UPDATE simulation_replays SET mean_ae = 7 WHERE repeat = 2`)
	}))
	if _, err := c.readSimulation(want.Run); !errors.As(err, new(*tourkit.InputError)) {
		t.Errorf("an AE of 7 gives %v", err)
	}
	want.Run++
	if err := runs.SaveSimulation(t.Context(), c.db, city, want); !errors.As(err, new(*tourkit.InputError)) {
		t.Errorf("a simulation of no stored run gives %v", err)
	}
}

func TestAPurgeRemovesASimulationOrStopsIt(t *testing.T) {
	c := newTown(t)
	city, s := c.simulate()
	c.check(runs.SaveSimulation(t.Context(), c.db, city, s))
	c.purge(store.Purge{Source: "google"})
	if err := runs.SaveSimulation(t.Context(), c.db, city, s); !errors.Is(err, runs.ErrPurged) || c.simulationRows() != 0 {
		t.Errorf("after a purge, saving gives %v, and %d rows are left", err, c.simulationRows())
	}
}

// Those who stray are timed on the city as it is, so a simulation may rest on a source that its run does not.
func TestAPurgeRemovesTheSimulationOfAnOlderRun(t *testing.T) {
	c := newTown(t)
	city, s := c.simulate()
	c.check(c.write(func(tx *citydb.Tx) error { return tx.Exec(`UPDATE runs SET created_at = created_at - 60`) }))
	c.load("osm", "3")
	c.check(runs.SaveSimulation(t.Context(), c.db, city, s))
	if purged := c.purge(store.Purge{Source: "osm"}); purged.Runs != 0 || c.simulationRows() != 0 {
		t.Errorf("purged %+v, and %d rows are left", purged, c.simulationRows())
	}
}
