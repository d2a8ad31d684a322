package store

import (
	"database/sql/driver"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"tourkit"
	"tourkit/solve"
)

// Run is a stored plan, with all that it was made from but the visits.
type Run struct {
	ID        int64
	CreatedAt time.Time
	// Command is "solve" or "plan".
	Command  string
	Options  solve.Options
	Scenario solve.Scenario
	Cohort   CohortOrigin
	// Tourists is in step with the result's.
	Tourists []tourkit.Tourist
	// POIs is the city's as they were. In a run read back, each has its capacity as its bandwidth.
	POIs   []tourkit.POI
	Result *solve.Result
}

// CohortOrigin is a file or a draw, or neither for a tourist given by flags.
type CohortOrigin struct {
	File    string      `json:"file,omitempty"`
	Draw    *solve.Draw `json:"draw,omitempty"`
	Redrawn int         `json:"redrawn,omitempty"`
}

// AddRun stores a run, and sets its ID.
func (tx *Tx) AddRun(run *Run) (err error) {
	r := run.Result
	run.ID, err = tx.insert(`INSERT INTO runs (created_at, command, status, objective, bound, gap, mean_ae, mean_ue,
		stage1_s, stage2_s, candidates, stopped, settings, scenario, cohort, warnings) VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)`,
		run.CreatedAt.Unix(), run.Command, r.Status, r.Objective, r.Bound, r.Gap, r.MeanAE, r.MeanUE,
		r.Seconds.Stage1, r.Seconds.Stage2, r.Candidates, r.Stopped,
		asJSON(&run.Options), asJSON(&run.Scenario), asJSON(&run.Cohort), asJSON(new(append([]string{}, r.Warnings...))))
	for _, add := range []func(*Run) error{tx.addRunPOIs, tx.addRunTourists, tx.addRunStops, tx.addRunFronts, tx.addRunPrices} {
		if err == nil {
			err = add(run)
		}
	}
	return err
}

// insertAll gives rows a function that adds one, and reports the first failure.
func (tx *Tx) insertAll(table, columns string, rows func(add func(values ...driver.Value))) (err error) {
	in := tx.newInserter(table, strings.Split(columns, ",")...)
	defer in.close()
	rows(func(values ...driver.Value) {
		for i := 0; i < len(values) && err == nil; i++ {
			values[i], err = driver.DefaultParameterConverter.ConvertValue(values[i])
		}
		if err == nil {
			err = in.insert(values...)
		}
	})
	if err != nil {
		return err
	}
	return in.flush()
}

func (tx *Tx) addRunPOIs(run *Run) error {
	return tx.insertAll("run_pois", "run_id, poi_id, name, category, lat, lon, opening_hours, bandwidth_mbps, source", func(add func(...driver.Value)) {
		for _, p := range run.POIs {
			add(run.ID, p.ID, p.Name, p.Category, p.Location.Lat, p.Location.Lon, orNull(p.OpeningHours), run.Scenario.Bandwidth(p), p.Source)
		}
	})
}

func (tx *Tx) addRunTourists(run *Run) error {
	return tx.insertAll("run_tourists", `run_id, tourist_id, position, user_id, hold_out, budget_s, apps, date, start_s, unplanned,
		profit, duration_s, ae, ue, front_complete, best_profit, profit_bound, rerouted, final_leg_s, request`, func(add func(...driver.Value)) {
		for i, p := range run.Result.Tourists {
			t := &run.Tourists[i]
			add(run.ID, p.ID, i+1, orNull(t.User), orNull(t.HoldOut), p.Budget, strings.Join(p.Apps, "+"), orNull(p.Date), p.Start, p.Unplanned,
				p.Profit, p.Duration, p.AE, p.UE, p.FrontComplete, p.BestProfit, p.ProfitBound, p.Rerouted, p.FinalLeg, asJSON(t))
		}
	})
}

func (tx *Tx) addRunStops(run *Run) error {
	return tx.insertAll("run_stops", `run_id, tourist_id, position, poi_id, name, leg_s, leg_estimated, wait_s, arrive_s, depart_s,
		mbps, host, cores, degraded`, func(add func(...driver.Value)) {
		for _, p := range run.Result.Tourists {
			for i, s := range p.Stops {
				add(run.ID, p.ID, i+1, s.POI, s.Name, s.Leg, s.LegEstimated, s.Wait, s.Arrive, s.Depart, s.Mbps, s.Host, s.Cores, s.Degraded)
			}
		}
	})
}

func (tx *Tx) addRunFronts(run *Run) error {
	return tx.insertAll("run_fronts", "run_id, tourist_id, duration_s, profit, pois", func(add func(...driver.Value)) {
		for _, p := range run.Result.Tourists {
			for _, it := range p.Front {
				add(run.ID, p.ID, it.Duration, it.Profit, asJSON(&it.POIs))
			}
		}
	})
}

func (tx *Tx) addRunPrices(run *Run) error {
	return tx.insertAll("run_prices", "run_id, date, poi_id, from_s, to_s, worth", func(add func(...driver.Value)) {
		for _, p := range run.Result.Prices {
			add(run.ID, orNull(p.Date), orNull(p.POI), p.From, p.To, p.Worth)
		}
	})
}

// jsonColumn reads and writes a value as JSON text.
type jsonColumn[Content any] struct{ content *Content }

func asJSON[Content any](content *Content) jsonColumn[Content] { return jsonColumn[Content]{content} }

func (c jsonColumn[Content]) Value() (driver.Value, error) {
	text, err := json.Marshal(c.content)
	return string(text), err
}

func (c jsonColumn[Content]) Scan(stored any) error {
	text, ok := stored.(string)
	if !ok {
		return errors.New("the value is not text")
	}
	if err := json.Unmarshal([]byte(text), c.content); err != nil {
		return fmt.Errorf("the value is not the JSON that was stored: %w", err)
	}
	return nil
}
