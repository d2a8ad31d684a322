package store

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"tourkit"
	"tourkit/solve/evaluate"
)

// Evaluation is a stored evaluation.
type Evaluation struct {
	ID        int64
	CreatedAt time.Time
	evaluate.Evaluation
}

// ErrNoEvaluations means that none has been stored.
var ErrNoEvaluations = errors.New("no evaluation is stored")

// AddEvaluation stores an evaluation and gives its id.
func (tx *Tx) AddEvaluation(e evaluate.Evaluation) (int64, error) {
	id, err := tx.insert(`INSERT INTO evaluations (created_at, protocol) VALUES (?, ?)`, time.Now().Unix(), asJSON(&e.Protocol))
	if err != nil {
		return 0, err
	}
	for _, trial := range e.Trials {
		if err := tx.addTrial(id, trial); err != nil {
			return 0, err
		}
	}
	return id, nil
}

func (tx *Tx) addTrial(evaluation int64, t evaluate.Trial) error {
	id, err := tx.insert(`INSERT INTO evaluation_trials (evaluation_id, cohort, scenario, method, status, objective, gap, stage1_s, stage2_s)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`, evaluation, t.Cohort, t.Scenario, t.Method, t.Status, t.Objective, t.Gap, t.Seconds.Stage1, t.Seconds.Stage2)
	if err != nil {
		return err
	}
	for _, s := range t.Scores {
		if err := tx.exec(`INSERT INTO evaluation_scores (trial_id, tourist_id, held_out_pois, recall, precision, f_score, ae, ue, profit_share, stops, degraded_stops)
			VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
			id, s.Tourist, s.HeldOut, s.Recall, s.Precision, s.FScore, s.AE, s.UE, s.ProfitShare, s.Stops, s.Degraded); err != nil {
			return err
		}
	}
	return nil
}

// Evaluation reads a stored evaluation. An id of 0 means the newest.
func (tx *Tx) Evaluation(id int64) (*Evaluation, error) {
	var e Evaluation
	var createdAt int64
	var protocol []byte
	err := tx.queryRow(`SELECT id, created_at, protocol FROM evaluations WHERE ? IN (0, id) ORDER BY id DESC LIMIT 1`, id).Scan(&e.ID, &createdAt, &protocol)
	switch {
	case errors.Is(err, sql.ErrNoRows) && id == 0:
		return nil, ErrNoEvaluations
	case errors.Is(err, sql.ErrNoRows):
		return nil, &tourkit.InputError{Place: tx.db.path, Cause: fmt.Sprintf("there is no evaluation %d", id), Remedy: "the evaluations table lists them"}
	case err != nil:
		return nil, err
	}
	e.CreatedAt = time.Unix(createdAt, 0)
	if err := json.Unmarshal(protocol, &e.Protocol); err != nil {
		return nil, fmt.Errorf("evaluation %d has a damaged protocol: %w", e.ID, err)
	}
	e.Trials, err = tx.trials(e.ID)
	return &e, err
}

func (tx *Tx) trials(evaluation int64) ([]evaluate.Trial, error) {
	var trials []evaluate.Trial
	var lastID int64
	err := tx.each(`SELECT t.id, cohort, scenario, method, status, objective, gap, stage1_s, stage2_s,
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
