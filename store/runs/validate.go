package runs

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/solve"
)

// Analysts edit stored results, so what is read back is checked like any other input.

func checkRunCells(tx *citydb.Tx, run *solve.Run) error {
	err := tx.CheckCells("runs", "id = ?", run.ID)
	for _, table := range []string{"run_pois", "run_tourists", "run_stops", "run_fronts", "run_prices", "run_place_prices"} {
		if err == nil {
			err = tx.CheckCells(table, "run_id = ?", run.ID)
		}
	}
	return err
}

func checkEvaluationCells(tx *citydb.Tx, id int64) error {
	return cmp.Or(
		tx.CheckCells("evaluation_trials", "evaluation_id = ?", id),
		tx.CheckCells("evaluation_scores", "trial_id IN (SELECT id FROM evaluation_trials WHERE evaluation_id = ?)", id))
}

// row names a row of a stored result.
type row struct {
	tx    *citydb.Tx
	table string
	id    int64
	// tourist is set in a table that has rows for each.
	tourist *string
}

func runRow(tx *citydb.Tx, id int64) row { return row{tx: tx, table: "runs", id: id} }

func touristRow(tx *citydb.Tx, table string, run int64, tourist string) row {
	return row{tx, table, run, &tourist}
}

func (r row) fault(cause string) error {
	place := fmt.Sprintf(`%s (id "%d")`, r.table, r.id)
	if r.tourist != nil {
		place = fmt.Sprintf(`%s (run_id "%d", tourist_id %q)`, r.table, r.id, *r.tourist)
	}
	return r.tx.Locate(&tourkit.InputError{Place: place, Cause: cause, Remedy: "undo the edit, or store the result anew"})
}

// refuse blames a column for an error, if there is one.
func (r row) refuse(column string, err error) error {
	if err == nil {
		return nil
	}
	return r.fault(fmt.Sprintf("%s is not as it was stored (%v)", column, err))
}

func decode[Content any](r row, column string, text []byte, content *Content) error {
	return r.refuse(column, json.Unmarshal(text, content))
}

// decodeList leaves an empty list nil, as the solver does.
func decodeList(r row, column string, text []byte, list *[]string) error {
	if string(text) == "[]" {
		return nil
	}
	return decode(r, column, text, list)
}

// checkRun holds a run's tables to one another.
func checkRun(tx *citydb.Tx, run *solve.Run) error {
	listed := make(map[string]bool, len(run.POIs))
	for _, poi := range run.POIs {
		listed[poi.ID] = true
	}
	// Each POI's own capacity is in run_pois.
	network, settings := run.Scenario, runRow(tx, run.ID)
	network.POIBandwidth, network.POIVisitors = nil, nil
	if err := cmp.Or(settings.refuse("settings", run.Options.Validate()), settings.refuse("scenario", network.Validate(&tourkit.City{}))); err != nil {
		return err
	}
	offGlobe := func(place *geo.Point) bool { return place != nil && !place.Valid() }
	for i, plan := range run.Result.Tourists {
		t := run.Tourists[i]
		if _, err := network.Demand(t); err != nil || offGlobe(t.Origin) || offGlobe(t.Destination) {
			return touristRow(tx, "run_tourists", run.ID, plan.ID).fault("request has an unknown application, or a place off the globe")
		}
		if t.Party < 0 || t.Party > tourkit.MaxParty || plan.Full != nil && !listed[plan.Full.POI] {
			return touristRow(tx, "run_tourists", run.ID, plan.ID).fault("request has a party out of range, or run_pois does not list full_poi_id")
		}
		if j := slices.IndexFunc(plan.Stops, func(stop solve.Stop) bool { return !listed[stop.POI] }); j >= 0 {
			return touristRow(tx, "run_stops", run.ID, plan.ID).fault(fmt.Sprintf("poi_id is %q, which run_pois does not list", plan.Stops[j].POI))
		}
	}
	return checkTrips(tx, run)
}
