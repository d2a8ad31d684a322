package runs

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/solve/evaluate"
	"tourkit/store"
)

// Evaluation is a stored evaluation.
type Evaluation struct {
	ID        int64
	CreatedAt time.Time
	evaluate.Evaluation
}

// SaveEvaluation stores an evaluation of city, as read from db, and gives its id.
// If data has been purged since, the error matches [ErrPurged].
func SaveEvaluation(ctx context.Context, db *store.DB, city *store.City, e *evaluate.Evaluation) (id int64, err error) {
	if e == nil {
		return 0, nothingToStore("evaluation")
	}
	err = write(ctx, db, city, func(tx *citydb.Tx) (err error) {
		id, err = addEvaluation(tx, e)
		return err
	})
	if err != nil {
		return 0, err
	}
	return id, nil
}

func addEvaluation(tx *citydb.Tx, e *evaluate.Evaluation) (int64, error) {
	id, err := tx.Insert(`INSERT INTO evaluations (created_at, protocol) VALUES (?, ?)`, time.Now().Unix(), asJSON(&e.Protocol))
	if err != nil {
		return 0, err
	}
	for _, trial := range e.Trials {
		if err := addTrial(tx, id, trial); err != nil {
			return 0, err
		}
	}
	return id, nil
}

func addTrial(tx *citydb.Tx, evaluation int64, t evaluate.Trial) error {
	id, err := tx.Insert(`INSERT INTO evaluation_trials (evaluation_id, cohort, scenario, method, status, objective, gap, stage1_s, stage2_s)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`, evaluation, t.Cohort, t.Scenario, t.Method, t.Status, t.Objective, t.Gap, t.Seconds.Stage1, t.Seconds.Stage2)
	if err != nil {
		return err
	}
	for _, s := range t.Scores {
		if err := tx.Exec(`INSERT INTO evaluation_scores (trial_id, tourist_id, held_out_pois, recall, precision, f_score, ae, ue, profit_share, stops, degraded_stops)
			VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
			id, s.Tourist, s.HeldOut, s.Recall, s.Precision, s.FScore, s.AE, s.UE, s.ProfitShare, s.Stops, s.Degraded); err != nil {
			return err
		}
	}
	return nil
}

// ReadEvaluation reads a stored evaluation. An id of 0 means the newest.
func ReadEvaluation(snapshot *store.Snapshot, id int64) (*Evaluation, error) {
	tx := (*citydb.Tx)(snapshot)
	var e Evaluation
	var createdAt int64
	var protocol []byte
	err := tx.QueryRow(`SELECT id, created_at, protocol FROM evaluations WHERE ? IN (0, id) ORDER BY id DESC LIMIT 1`, id).Scan(&e.ID, &createdAt, &protocol)
	switch {
	case errors.Is(err, sql.ErrNoRows) && id == 0:
		return nil, tx.Missing(tourkit.MissingEvaluation)
	case errors.Is(err, sql.ErrNoRows):
		return nil, &tourkit.InputError{Place: tx.Path(), Cause: fmt.Sprintf("there is no evaluation %d", id), Remedy: "the evaluations table lists them"}
	case err != nil:
		return nil, err
	}
	e.CreatedAt = time.Unix(createdAt, 0)
	if err := cmp.Or(decode(row{tx: tx, table: "evaluations", id: e.ID}, "protocol", protocol, &e.Protocol), checkEvaluationCells(tx, e.ID)); err != nil {
		return nil, err
	}
	e.Trials, err = trials(tx, e.ID)
	return &e, err
}

func trials(tx *citydb.Tx, evaluation int64) ([]evaluate.Trial, error) {
	var trials []evaluate.Trial
	var lastID int64
	err := tx.Each(`SELECT t.id, cohort, scenario, method, status, objective, gap, stage1_s, stage2_s,
			tourist_id, held_out_pois, recall, precision, f_score, ae, ue, profit_share, stops, degraded_stops
		FROM evaluation_trials t JOIN evaluation_scores ON trial_id = t.id
		WHERE evaluation_id = ? ORDER BY t.id, tourist_id`, func(rows *sql.Rows) error {
		var id int64
		var t evaluate.Trial
		var s evaluate.Score
		if err := rows.Scan(&id, &t.Cohort, &t.Scenario, &t.Method, &t.Status, &t.Objective, &t.Gap, &t.Seconds.Stage1, &t.Seconds.Stage2,
			&s.Tourist, &s.HeldOut, &s.Recall, &s.Precision, &s.FScore, &s.AE, &s.UE, &s.ProfitShare, &s.Stops, &s.Degraded); err != nil {
			return err
		}
		if id != lastID {
			trials, lastID = append(trials, t), id
		}
		last := &trials[len(trials)-1]
		last.Scores = append(last.Scores, s)
		return nil
	}, evaluation)
	return trials, err
}
