package bookings

import (
	"cmp"
	"database/sql"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/words"
	"tourkit/solve"
	"tourkit/store"
)

const holdColumns = `date, arrive_s, depart_s, people, min_mbps, mbps, min_cores, cores`

// presentID is that of the POI of a stop s. It follows a POI that a new source has given another id.
const presentID = `CASE WHEN s.poi_id IN (SELECT id FROM pois) THEN s.poi_id ELSE ifnull((SELECT renamed.poi_id FROM
	(SELECT source_id, min(poi_id) AS poi_id FROM poi_claims WHERE role = 'listing' GROUP BY source_id) renamed WHERE source_id = s.poi_id), s.poi_id) END`

func readHolds(tx *citydb.Tx, where string, args ...any) ([]solve.Hold, error) {
	return citydb.Collect(tx, `SELECT `+holdColumns+`, `+presentID+`, ifnull(host, '') FROM booking_stops s WHERE `+where+` ORDER BY date, rowid`, func(h *solve.Hold) []any {
		return []any{&h.Date, &h.Arrive, &h.Depart, &h.People, &h.MinMbps, &h.Mbps, &h.MinCores, &h.Cores, &h.POI, &h.Host}
	}, args...)
}

var errNoSnapshot = &tourkit.SettingError{Cause: "there is no snapshot", Remedy: "take one with DB.Read"}

func checkDate(snapshot *store.Snapshot, date string) error {
	if snapshot == nil {
		return errNoSnapshot
	}
	if _, err := time.Parse(time.DateOnly, date); err != nil {
		return &tourkit.SettingError{Cause: fmt.Sprintf("%q is not a date", date), Remedy: "write one like 2027-05-14"}
	}
	return nil
}

// Around gives all the bookings that stand, for others to be planned around.
func Around(snapshot *store.Snapshot) (*solve.Around, error) {
	if snapshot == nil {
		return nil, errNoSnapshot
	}
	holds, err := readHolds((*citydb.Tx)(snapshot), `TRUE`)
	return &solve.Around{Bookings: true, Holds: holds}, err
}

// From lists, in the order of booking, those that stand and have a day on or after a date.
func From(snapshot *store.Snapshot, date string) ([]*Booking, error) {
	if err := checkDate(snapshot, date); err != nil {
		return nil, err
	}
	return read(snapshot, `b.id IN (SELECT booking_id FROM booking_days WHERE date >= ?)`, date)
}

// On gives a date's bookings as one run, by [solve.Join]. Each tourist has their booking's id, and a trip has
// that date's day alone. A day that visits a POI which the city has lost is left out, with a warning.
func On(snapshot *store.Snapshot, date string) (*solve.Run, error) {
	if err := checkDate(snapshot, date); err != nil {
		return nil, err
	}
	all, err := read(snapshot, `d.date = ?`, date)
	if err != nil {
		return nil, err
	}
	var runs []*solve.Run
	for _, b := range all {
		t, plan := &b.Run.Tourists[0], &b.Run.Result.Tourists[0]
		t.ID, t.Trip, t.Day, t.Days, t.TripDays = b.ID, "", 0, 0, nil
		t.MustVisit = slices.DeleteFunc(t.MustVisit, func(id string) bool {
			return !slices.ContainsFunc(plan.Stops, func(stop solve.Stop) bool { return stop.POI == id })
		})
		if plan.ID = b.ID; plan.Trip != "" {
			plan.Trip, plan.Day, plan.TripProfitBound, plan.TripProven, plan.FrontComplete = "", 0, nil, nil, false
		}
		if b.Run.Validate() == nil {
			runs = append(runs, b.Run)
		}
	}
	if len(runs) == 0 {
		return nil, &tourkit.InputError{Place: (*citydb.Tx)(snapshot).Path(), Cause: "no booking can be shown for " + date, Remedy: "the table booking_days lists the dates"}
	}
	run, err := solve.Join(runs...)
	if err != nil {
		return nil, err
	}
	if run.Cohort.BookedFor = date; len(runs) < len(all) {
		run.Result.Warnings = []string{"left out, for a POI that the city has lost: " + words.Plural(len(all)-len(runs), "booking")}
	}
	return run, nil
}

func readOne(snapshot *store.Snapshot, id string) (*Booking, error) {
	found, err := read(snapshot, `b.id = ?`, id)
	if err != nil || len(found) == 0 {
		return nil, cmp.Or(err, ErrNotFound)
	}
	return found[0], nil
}

// read gives the days that meet a condition on bookings b and booking_days d.
func read(snapshot *store.Snapshot, where, value string) (all []*Booking, err error) {
	tx := (*citydb.Tx)(snapshot)
	err = tx.Each(`SELECT b.id, b.created_at, b.settings, b.scenario, b.result, d.request, d.plan,
		(SELECT '[' || ifnull(group_concat(stop), '') || ']' FROM (SELECT json_set(stop, '$.poi', `+presentID+`) AS stop FROM booking_stops s WHERE s.booking_id = b.id AND s.day = d.day ORDER BY position))
		FROM booking_days d JOIN bookings b ON b.id = d.booking_id WHERE `+where+` ORDER BY b.number, d.day`, func(rows *sql.Rows) error {
		var id string
		var created int64
		var settings, scenario, result, request, day, stops []byte
		var t tourkit.Tourist
		var plan solve.Plan
		err := rows.Scan(&id, &created, &settings, &scenario, &result, &request, &day, &stops)
		if len(all) == 0 || all[len(all)-1].ID != id {
			run := &solve.Run{CreatedAt: time.Unix(created, 0).UTC(), Command: "plan", Cohort: solve.CohortOrigin{Around: &solve.Around{Bookings: true}}, Result: &solve.Result{}}
			err = cmp.Or(err, json.Unmarshal(settings, &run.Options), json.Unmarshal(scenario, &run.Scenario), json.Unmarshal(result, run.Result))
			all = append(all, &Booking{ID: id, Run: run})
		}
		if err = cmp.Or(err, json.Unmarshal(request, &t), json.Unmarshal(day, &plan), json.Unmarshal(stops, &plan.Stops)); err != nil {
			return tx.Locate(&tourkit.InputError{Place: fmt.Sprintf("bookings (id %q)", id), Cause: fmt.Sprintf("it is not as it was stored (%v)", err), Remedy: "undo the edit"})
		}
		run := all[len(all)-1].Run
		run.Tourists, run.Result.Tourists = append(run.Tourists, t), append(run.Result.Tourists, plan)
		return nil
	}, value)
	if err != nil || len(all) == 0 {
		return nil, err
	}
	return all, addCity(snapshot, all)
}

func addCity(snapshot *store.Snapshot, all []*Booking) error {
	tx := (*citydb.Tx)(snapshot)
	pois, err := tx.POIs()
	if err != nil {
		return err
	}
	mode, modeErr := tx.TravelMode()
	sources, sourcesErr := snapshot.Sources()
	for _, b := range all {
		b.Run.POIs, b.Run.Mode, b.Run.Sources = pois, mode, sources
	}
	return cmp.Or(modeErr, sourcesErr, tx.ReadDetails(pois))
}
