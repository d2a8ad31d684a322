package runs_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/runs"
)

func TestATripIsReadBackAsItWasSolved(t *testing.T) {
	c := newTown(t)
	city, earlier := c.solve()
	trip := tourkit.Tourist{
		ID: "ana", Budget: 4 * 3600, Days: 2, Date: "2027-05-14", Start: new(12 * 3600),
		Break: &tourkit.Break{Length: 1800, From: 12 * 3600, To: 15 * 3600},
	}
	run, err := solve.NewRun(t.Context(), solve.Request{
		City: city.City, Cohort: solve.Cohort{Tourists: []tourkit.Tourist{trip}}, Scenario: earlier.Scenario, Options: earlier.Options,
	})
	c.check(err)
	c.check(runs.Save(t.Context(), c.db, city, run))
	var stored *solve.Run
	read := func(snapshot *store.Snapshot) (err error) {
		stored, err = runs.Read(snapshot, 0)
		return err
	}
	c.check(c.db.Read(t.Context(), read))
	if diff := cmp.Diff(run.Result.Tourists, stored.Result.Tourists); diff != "" || stored.Result.Tourists[1].Break == nil {
		t.Errorf("the days have no break, or differ: %s", diff)
	}
	c.check(solve.Check(solve.Problem{City: city.City, Tourists: stored.Tourists, Scenario: stored.Scenario}, stored.Options, stored.Result))

	c.check(c.write(func(tx *citydb.Tx) error {
		return tx.Exec(`UPDATE run_tourists SET break_after_stop = 9 WHERE day = 2`)
	}))
	if err := c.db.Read(t.Context(), read); err == nil || !strings.Contains(err.Error(), "ana-day2") {
		t.Errorf("a break after no stop gives %v", err)
	}
}
