package runs

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"time"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/solve/simulate"
	"tourkit/store"
)

const (
	replayColumns = `stray, repeat, objective, gain, profit_share, mean_ae, mean_queue_s, stops, missed_stops, degraded_stops`
	queueColumns  = `stray, poi_id, name, arrivals, gave_up, mean_queue_s, longest`
)

// SaveSimulation stores a simulation of a stored run, and sets its ID. The run and the city must have
// been read from one snapshot of db. If data has been purged since, the error matches [ErrPurged].
func SaveSimulation(ctx context.Context, db *store.DB, city *store.City, s *simulate.Simulation) error {
	if s == nil {
		return nothingToStore("simulation")
	}
	if err := requireFinite("simulation", s.Planned, s.Unguided); err != nil {
		return err
	}
	var id int64
	err := write(ctx, db, city, func(tx *citydb.Tx) (err error) {
		id, err = addSimulation(tx, s)
		return err
	})
	if err == nil {
		s.ID = id
	}
	return err
}

func addSimulation(tx *citydb.Tx, s *simulate.Simulation) (int64, error) {
	var stored bool
	if err := tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM runs WHERE id = ?)`, s.Run).Scan(&stored); err != nil {
		return 0, err
	}
	if !stored {
		return 0, &tourkit.InputError{Place: tx.Path(), Cause: fmt.Sprintf("there is no run %d, so its simulation is not stored", s.Run), Remedy: "simulate a stored run"}
	}
	id, err := tx.Insert(`INSERT INTO simulations (run_id, created_at, planned_objective, unguided_objective, settings, warnings) VALUES (?,?,?,?,?,?)`,
		s.Run, time.Now().Unix(), s.Planned, s.Unguided, asJSON(&s.Options), listValue(s.Warnings))
	if err != nil {
		return 0, err
	}
	err = tx.InsertAll("simulation_replays", "simulation_id, "+replayColumns, func(add func(...driver.Value)) {
		for _, r := range s.Replays {
			add(id, r.Stray, r.Repeat, r.Objective, r.Gain, r.ProfitShare, r.MeanAE, r.MeanQueue, r.Stops, r.MissedStops, r.DegradedStops)
		}
	})
	if err != nil {
		return 0, err
	}
	return id, tx.InsertAll("simulation_queues", "simulation_id, "+queueColumns, func(add func(...driver.Value)) {
		for _, q := range s.Queues {
			add(id, q.Stray, q.POI, q.Name, q.Arrivals, q.GaveUp, q.MeanQueue, q.Longest)
		}
	})
}

// ReadSimulation reads the newest simulation of a run, or gives nil where it has none. A value that
// has been edited into nonsense gives a [*tourkit.InputError] that names its row.
func ReadSimulation(snapshot *store.Snapshot, run int64) (*simulate.Simulation, error) {
	tx, s := (*citydb.Tx)(snapshot), &simulate.Simulation{Run: run}
	err := tx.QueryRow(`SELECT id FROM simulations WHERE run_id = ? ORDER BY id DESC LIMIT 1`, run).Scan(&s.ID)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, nil
	}
	for _, step := range []func(*citydb.Tx, *simulate.Simulation) error{checkSimulationCells, readSimulation, readReplays} {
		if err == nil {
			err = step(tx, s)
		}
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

func checkSimulationCells(tx *citydb.Tx, s *simulate.Simulation) error {
	return cmp.Or(tx.CheckCells("simulations", "id = ?", s.ID),
		tx.CheckCells("simulation_replays", "simulation_id = ?", s.ID), tx.CheckCells("simulation_queues", "simulation_id = ?", s.ID))
}

func readSimulation(tx *citydb.Tx, s *simulate.Simulation) error {
	at := row{tx: tx, table: "simulations", id: s.ID}
	var settings, warnings []byte
	err := tx.QueryRow(`SELECT planned_objective, unguided_objective, settings, warnings FROM simulations WHERE id = ?`, s.ID).Scan(
		&s.Planned, &s.Unguided, &settings, &warnings)
	return cmp.Or(err, decode(at, "settings", settings, &s.Options), decode(at, "warnings", warnings, &s.Warnings), at.refuse("settings", s.Options.Validate()))
}

func readReplays(tx *citydb.Tx, s *simulate.Simulation) (err error) {
	s.Replays, err = citydb.Collect(tx, `SELECT `+replayColumns+` FROM simulation_replays WHERE simulation_id = ? ORDER BY stray, repeat`, func(r *simulate.Replay) []any {
		return []any{&r.Stray, &r.Repeat, &r.Objective, &r.Gain, &r.ProfitShare, &r.MeanAE, &r.MeanQueue, &r.Stops, &r.MissedStops, &r.DegradedStops}
	}, s.ID)
	if err != nil {
		return err
	}
	s.Queues, err = citydb.Collect(tx, `SELECT `+queueColumns+` FROM simulation_queues WHERE simulation_id = ? ORDER BY rowid`, func(q *simulate.Queue) []any {
		return []any{&q.Stray, &q.POI, &q.Name, &q.Arrivals, &q.GaveUp, &q.MeanQueue, &q.Longest}
	}, s.ID)
	return err
}
