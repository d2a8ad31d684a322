-- What "tourkit evaluate" stored. Profit is always by the tourist's own interests.

CREATE TABLE evaluations (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    created_at INTEGER NOT NULL,
    protocol   TEXT NOT NULL -- JSON
);

-- One method on one cohort in one scenario.
CREATE TABLE evaluation_trials (
    id            INTEGER PRIMARY KEY,
    evaluation_id INTEGER NOT NULL REFERENCES evaluations ON DELETE CASCADE,
    cohort        INTEGER NOT NULL, -- from 1
    scenario      TEXT NOT NULL,
    method        TEXT NOT NULL,    -- plus_tour, ra_perstour or popularity
    status        TEXT NOT NULL,
    objective     REAL NOT NULL,
    gap           REAL NOT NULL,
    stage1_s      REAL NOT NULL,
    stage2_s      REAL NOT NULL
);
CREATE INDEX evaluation_trials_by_evaluation ON evaluation_trials (evaluation_id);

-- One planned tourist in one trial.
CREATE TABLE evaluation_scores (
    trial_id       INTEGER NOT NULL REFERENCES evaluation_trials ON DELETE CASCADE,
    tourist_id     TEXT NOT NULL,
    held_out_pois  INTEGER NOT NULL,
    recall         REAL, -- these three are NULL where nothing was held out
    precision      REAL,
    f_score        REAL,
    ae             REAL, -- these two are NULL for a tourist with no application
    ue             REAL,
    profit_share   REAL NOT NULL,
    stops          INTEGER NOT NULL,
    degraded_stops INTEGER NOT NULL,
    PRIMARY KEY (trial_id, tourist_id)
) WITHOUT ROWID;
