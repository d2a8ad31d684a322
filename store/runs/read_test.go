package runs_test

import (
	"slices"
	"testing"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/store"
	"tourkit/store/runs"
)

func TestARunKeepsItsCreditsWhenTheModeChanges(t *testing.T) {
	c := newTown(t)
	c.check(c.write(func(tx *citydb.Tx) error {
		load, err := tx.BeginLoad(citydb.LoadInfo{Kind: tourkit.KindTravel, Source: "osrm"})
		c.check(err)
		return load.AddTravel(citydb.Trip{Travel: tourkit.Travel{From: "1", To: "2", Seconds: 60}}, citydb.Place{})
	}))
	city, run := c.solve()
	c.check(runs.Save(t.Context(), c.db, city, run))
	c.check(c.write(func(tx *citydb.Tx) error { return tx.SetTravelMode("driving") }))
	c.check(c.db.Read(t.Context(), func(snapshot *store.Snapshot) (err error) {
		run, err = runs.Read(snapshot, 0)
		return err
	}))
	if !slices.Contains(run.Sources, "osrm") {
		t.Errorf("the sources are %q", run.Sources)
	}
}
