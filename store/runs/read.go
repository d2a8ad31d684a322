package runs

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"tourkit"
	"tourkit/geo/transit"
	"tourkit/internal/citydb"
	"tourkit/solve"
	"tourkit/store"
)

// Read reads a stored run. An id of 0 is the newest. A value that has been edited
// into nonsense gives a [*tourkit.InputError] that names its row.
func Read(snapshot *store.Snapshot, id int64) (*solve.Run, error) {
	tx, run := (*citydb.Tx)(snapshot), &solve.Run{Result: &solve.Result{}}
	err := tx.QueryRow(`SELECT id FROM runs WHERE ?1 IN (0, id) ORDER BY id DESC LIMIT 1`, id).Scan(&run.ID)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, noSuchRun(tx, id)
	}
	for _, step := range []func(*citydb.Tx, *solve.Run) error{checkRunCells, readRun, readRunPOIs, readRunTourists, readRunStops, readRunFronts, readRunPrices, checkRun} {
		if err == nil {
			err = step(tx, run)
		}
	}
	if err == nil {
		run.Sources, err = sourcesOf(snapshot, run)
	}
	if err != nil {
		return nil, err
	}
	return run, nil
}

func readRun(tx *citydb.Tx, run *solve.Run) error {
	r, at := run.Result, runRow(tx, run.ID)
	var created int64
	var settings, scenario, cohort, warnings []byte
	err := tx.QueryRow(`SELECT created_at, command, status, objective, bound, gap, mean_ae, mean_ue, stage1_s, stage2_s,
		candidates, stopped, settings, scenario, cohort, warnings, ifnull(planned_mode, '') FROM runs WHERE id = ?`, run.ID).Scan(
		&created, &run.Command, &r.Status, &r.Objective, &r.Bound, &r.Gap, &r.MeanAE, &r.MeanUE, &r.Seconds.Stage1, &r.Seconds.Stage2,
		&r.Candidates, &r.Stopped, &settings, &scenario, &cohort, &warnings, &run.Mode)
	run.CreatedAt = time.Unix(created, 0).UTC()
	return cmp.Or(err, decode(at, "settings", settings, &run.Options), decode(at, "scenario", scenario, &run.Scenario),
		decode(at, "cohort", cohort, &run.Cohort), decode(at, "warnings", warnings, &r.Warnings))
}

// sourcesOf adds to the city's sources those of its earlier travel times, since it may have had another mode at the run.
func sourcesOf(snapshot *store.Snapshot, run *solve.Run) ([]string, error) {
	present, err := snapshot.Sources()
	if err != nil {
		return nil, err
	}
	earlier, err := citydb.Collect((*citydb.Tx)(snapshot), `SELECT DISTINCT t.source FROM travel_times t JOIN loads l ON l.id = t.load_id
		WHERE l.started_at <= ?`, func(source *string) []any { return []any{source} }, run.CreatedAt.Unix())
	return slices.Compact(slices.Sorted(slices.Values(append(present, earlier...)))), err
}

func noSuchRun(tx *citydb.Tx, id int64) error {
	var newest int64
	if err := tx.QueryRow(`SELECT ifnull(max(id), 0) FROM runs`).Scan(&newest); err != nil {
		return err
	}
	if newest == 0 {
		return tx.Missing(tourkit.MissingRun)
	}
	return &tourkit.InputError{
		Place: tx.Path(), Cause: fmt.Sprintf("there is no run %d", id),
		Remedy: fmt.Sprintf("the newest is %d, and the runs table lists them all", newest),
	}
}

func readRunPOIs(tx *citydb.Tx, run *solve.Run) (err error) {
	run.POIs, err = citydb.Collect(tx, `SELECT poi_id, name, category, lat, lon, ifnull(opening_hours, ''), bandwidth_mbps, visitors, source,
		ifnull(assumed_opening_hours, '') FROM run_pois WHERE run_id = ?`, func(p *tourkit.POI) []any {
		return []any{
			&p.ID, &p.Name, &p.Category, &p.Location.Lat, &p.Location.Lon, &p.OpeningHours, &p.BandwidthMbps, &p.Visitors, &p.Source,
			&p.AssumedOpeningHours,
		}
	}, run.ID)
	slices.SortFunc(run.POIs, func(a, b tourkit.POI) int { return tourkit.CompareIDs(a.ID, b.ID) })
	return err
}

func readRunTourists(tx *citydb.Tx, run *solve.Run) error {
	return tx.Each(`SELECT tourist_id, budget_s, apps, ifnull(date, ''), start_s, unplanned, profit, duration_s, ae, ue, front_complete,
		best_profit, profit_bound, rerouted, final_leg_s, final_leg_estimated, request, full_poi_id, ifnull(full_at_s, 0),
		hours_waived, cautions, front_start_s, `+tripColumns+", "+rideColumns+`
		FROM run_tourists WHERE run_id = ? ORDER BY position`, func(rows *sql.Rows) error {
		var t tourkit.Tourist
		var apps string
		var request, waived, cautions []byte
		var fullPOI *string
		var fullAt int
		var trip tripCells
		var rides rideCells
		p := solve.Plan{Stops: []solve.Stop{}}
		err := rows.Scan(append([]any{
			&p.ID, &p.Budget, &apps, &p.Date, &p.Start, &p.Unplanned, &p.Profit, &p.Duration, &p.AE, &p.UE, &p.FrontComplete,
			&p.BestProfit, &p.ProfitBound, &p.Rerouted, &p.FinalLeg, &p.FinalLegEstimated, &request, &fullPOI, &fullAt, &waived, &cautions, &p.FrontStart,
		}, append(trip.targets(&p), rides.targets()...)...)...)
		trip.fill(&p)
		at := touristRow(tx, "run_tourists", run.ID, p.ID)
		err = cmp.Or(err, decode(at, "request", request, &t), decodeList(at, "hours_waived", waived, &p.HoursWaived), decodeList(at, "cautions", cautions, &p.Cautions), rides.fill(at, &p))
		if p.Party = t.Party; fullPOI != nil {
			p.Full = &solve.Full{POI: *fullPOI, At: fullAt}
		}
		p.Apps = strings.FieldsFunc(apps, func(r rune) bool { return r == '+' })
		run.Tourists, run.Result.Tourists = append(run.Tourists, t), append(run.Result.Tourists, p)
		return err
	}, run.ID)
}

// plans finds a tourist's plan. Rows whose tourist was deleted by hand get one that is thrown away.
func plans(run *solve.Run) func(tourist string) *solve.Plan {
	byID := make(map[string]*solve.Plan, len(run.Result.Tourists))
	for i, p := range run.Result.Tourists {
		byID[p.ID] = &run.Result.Tourists[i]
	}
	orphans := &solve.Plan{}
	return func(tourist string) *solve.Plan { return cmp.Or(byID[tourist], orphans) }
}

func readRunStops(tx *citydb.Tx, run *solve.Run) error {
	planOf := plans(run)
	return tx.Each(`SELECT tourist_id, poi_id, name, leg_s, leg_estimated, wait_s, arrive_s, depart_s, mbps, host, cores, degraded,
		popularity_assumed, stay_assumed, leg_m, ifnull(local_name, ''), hours_assumed, outside_assumed_hours, waits_for_room, leg_parts
		FROM run_stops WHERE run_id = ? ORDER BY tourist_id, position`, func(rows *sql.Rows) error {
		var tourist string
		var s solve.Stop
		var parts []byte
		err := rows.Scan(&tourist, &s.POI, &s.Name, &s.Leg, &s.LegEstimated, &s.Wait, &s.Arrive, &s.Depart, &s.Mbps, &s.Host, &s.Cores, &s.Degraded,
			&s.PopularityAssumed, &s.StayAssumed, &s.LegMeters, &s.LocalName, &s.HoursAssumed, &s.OutsideAssumedHours, &s.WaitsForRoom, &parts)
		if err == nil && parts != nil {
			s.LegParts = new([]transit.Part)
			*s.LegParts, err = decodeParts(touristRow(tx, "run_stops", run.ID, tourist), "leg_parts", parts)
		}
		plan := planOf(tourist)
		plan.Stops = append(plan.Stops, s)
		return err
	}, run.ID)
}

func readRunFronts(tx *citydb.Tx, run *solve.Run) error {
	planOf := plans(run)
	return tx.Each(`SELECT tourist_id, duration_s, profit, pois FROM run_fronts WHERE run_id = ? ORDER BY tourist_id, duration_s`, func(rows *sql.Rows) error {
		var tourist string
		var it solve.Itinerary
		var pois []byte
		err := rows.Scan(&tourist, &it.Duration, &it.Profit, &pois)
		err = cmp.Or(err, decode(touristRow(tx, "run_fronts", run.ID, tourist), "pois", pois, &it.POIs))
		plan := planOf(tourist)
		plan.Front = append(plan.Front, it)
		return err
	}, run.ID)
}

func readRunPrices(tx *citydb.Tx, run *solve.Run) (err error) {
	if run.Result.Prices, err = readPrices(tx, "run_prices", run.ID); err == nil {
		run.Result.PlacePrices, err = readPrices(tx, "run_place_prices", run.ID)
	}
	return err
}

func readPrices(tx *citydb.Tx, table string, run int64) ([]solve.Price, error) {
	return citydb.Collect(tx, `SELECT ifnull(date, ''), ifnull(poi_id, ''), from_s, to_s, worth FROM `+table+` WHERE run_id = ? ORDER BY rowid`,
		func(p *solve.Price) []any { return []any{&p.Date, &p.POI, &p.From, &p.To, &p.Worth} }, run)
}
