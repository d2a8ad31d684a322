package runs

import (
	"cmp"
	"context"
	"database/sql/driver"
	"fmt"
	"strings"

	"tourkit/internal/citydb"
	"tourkit/solve"
	"tourkit/store"
)

// Save stores a run that was solved on city, as read from db, and sets its ID and Sources.
// If data has been purged since, the error matches [ErrPurged].
func Save(ctx context.Context, db *store.DB, city *store.City, run *solve.Run) error {
	if err := run.Validate(); err != nil {
		return err
	}
	r := run.Result
	if err := requireFinite("run", r.Objective, r.Bound, r.Gap, r.MeanAE, r.MeanUE, run.Options.Alpha, run.Options.Gap, run.Options.MinShare, run.Scenario.BandwidthMbps); err != nil {
		return err
	}
	if err := write(ctx, db, city, func(tx *citydb.Tx) error { return addRunOf(tx, city, run) }); err != nil {
		run.ID = 0
		return err
	}
	run.Sources = city.Sources
	return nil
}

// addRunOf refuses a run that comes with a later reading of the city, which would vouch for POIs that are gone.
func addRunOf(tx *citydb.Tx, city *store.City, run *solve.Run) error {
	sources := make(map[string]string, len(city.POIs))
	for _, poi := range city.POIs {
		sources[poi.ID] = poi.Source
	}
	for _, poi := range run.POIs {
		if source, listed := sources[poi.ID]; city.LastPurge > 0 && poi.Source != "" && (!listed || source != poi.Source) {
			return fmt.Errorf("%s no longer has the run's POI %q: %w", tx.Path(), poi.ID, ErrPurged)
		}
	}
	return addRun(tx, run)
}

func addRun(tx *citydb.Tx, run *solve.Run) (err error) {
	r := run.Result
	run.ID, err = tx.Insert(`INSERT INTO runs (created_at, command, status, objective, bound, gap, mean_ae, mean_ue,
		stage1_s, stage2_s, candidates, stopped, settings, scenario, cohort, warnings, planned_mode) VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)`,
		run.CreatedAt.Unix(), run.Command, r.Status, r.Objective, r.Bound, r.Gap, r.MeanAE, r.MeanUE,
		r.Seconds.Stage1, r.Seconds.Stage2, r.Candidates, r.Stopped,
		asJSON(&run.Options), asJSON(&run.Scenario), asJSON(&run.Cohort), listValue(r.Warnings), citydb.OrNull(run.Mode))
	for _, add := range []func(*citydb.Tx, *solve.Run) error{addRunPOIs, addRunTourists, addRunStops, addRunFronts, addRunPrices} {
		if err == nil {
			err = add(tx, run)
		}
	}
	return err
}

func addRunPOIs(tx *citydb.Tx, run *solve.Run) error {
	return tx.InsertAll("run_pois", "run_id, poi_id, name, category, lat, lon, opening_hours, bandwidth_mbps, visitors, source, assumed_opening_hours", func(add func(...driver.Value)) {
		for _, p := range run.POIs {
			add(run.ID, p.ID, p.Name, p.Category, p.Location.Lat, p.Location.Lon, citydb.OrNull(p.OpeningHours), run.Scenario.Bandwidth(p),
				run.Scenario.VisitorLimit(p), p.Source, citydb.OrNull(p.AssumedOpeningHours))
		}
	})
}

func addRunTourists(tx *citydb.Tx, run *solve.Run) error {
	return tx.InsertAll("run_tourists", `run_id, tourist_id, position, user_id, hold_out, budget_s, apps, date, start_s, unplanned,
		profit, duration_s, ae, ue, front_complete, best_profit, profit_bound, rerouted, final_leg_s, final_leg_estimated, request,
		party, full_poi_id, full_at_s, hours_waived, cautions, front_start_s, `+tripColumns+", "+rideColumns, func(add func(...driver.Value)) {
		for i, p := range run.Result.Tourists {
			t := &run.Tourists[i]
			var fullPOI, fullAt driver.Value
			if p.Full != nil {
				fullPOI, fullAt = p.Full.POI, p.Full.At
			}
			add(append([]driver.Value{
				run.ID, p.ID, i + 1, citydb.OrNull(t.User), citydb.OrNull(t.HoldOut), p.Budget, strings.Join(p.Apps, "+"), citydb.OrNull(p.Date), p.Start, p.Unplanned,
				p.Profit, p.Duration, p.AE, p.UE, p.FrontComplete, p.BestProfit, p.ProfitBound, p.Rerouted, p.FinalLeg, p.FinalLegEstimated, asJSON(t),
				t.People(), fullPOI, fullAt, listValue(p.HoursWaived), listValue(p.Cautions), p.FrontStart,
			}, append(tripValues(p), rideValues(p)...)...)...)
		}
	})
}

func addRunStops(tx *citydb.Tx, run *solve.Run) error {
	return tx.InsertAll("run_stops", `run_id, tourist_id, position, poi_id, name, leg_s, leg_estimated, wait_s, arrive_s, depart_s,
		mbps, host, cores, degraded, popularity_assumed, stay_assumed, leg_m, local_name, hours_assumed, outside_assumed_hours, waits_for_room, leg_parts`, func(add func(...driver.Value)) {
		for _, p := range run.Result.Tourists {
			for i, s := range p.Stops {
				add(run.ID, p.ID, i+1, s.POI, s.Name, s.Leg, s.LegEstimated, s.Wait, s.Arrive, s.Depart, s.Mbps, s.Host, s.Cores, s.Degraded,
					s.PopularityAssumed, s.StayAssumed, s.LegMeters, citydb.OrNull(s.LocalName), s.HoursAssumed, s.OutsideAssumedHours, s.WaitsForRoom, partsValue(s.Parts()))
			}
		}
	})
}

func addRunFronts(tx *citydb.Tx, run *solve.Run) error {
	return tx.InsertAll("run_fronts", "run_id, tourist_id, duration_s, profit, pois", func(add func(...driver.Value)) {
		for _, p := range run.Result.Tourists {
			for _, it := range p.Front {
				add(run.ID, p.ID, it.Duration, it.Profit, asJSON(&it.POIs))
			}
		}
	})
}

func addRunPrices(tx *citydb.Tx, run *solve.Run) error {
	return cmp.Or(addPrices(tx, "run_prices", run, run.Result.Prices), addPrices(tx, "run_place_prices", run, run.Result.PlacePrices))
}

func addPrices(tx *citydb.Tx, table string, run *solve.Run, prices []solve.Price) error {
	return tx.InsertAll(table, "run_id, date, poi_id, from_s, to_s, worth", func(add func(...driver.Value)) {
		for _, p := range prices {
			add(run.ID, citydb.OrNull(p.Date), citydb.OrNull(p.POI), p.From, p.To, p.Worth)
		}
	})
}
