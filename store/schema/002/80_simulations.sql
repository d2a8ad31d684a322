-- What "tourkit simulate" stored. A simulation goes with its run.

CREATE TABLE simulations (
    id                 INTEGER PRIMARY KEY AUTOINCREMENT,
    run_id             INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    created_at         INTEGER NOT NULL,
    planned_objective  REAL NOT NULL, -- the run's
    unguided_objective REAL NOT NULL, -- with everyone straying, and no noise
    -- The rest are JSON.
    settings           TEXT NOT NULL,
    warnings           TEXT NOT NULL
);
CREATE INDEX simulations_by_run ON simulations (run_id);

-- One day, with one share of the tourists straying.
CREATE TABLE simulation_replays (
    simulation_id  INTEGER NOT NULL REFERENCES simulations ON DELETE CASCADE,
    stray          REAL NOT NULL,
    repeat         INTEGER NOT NULL, -- from 1
    objective      REAL NOT NULL,
    gain           REAL NOT NULL,    -- over the same repeat with everyone straying
    profit_share   REAL NOT NULL,
    mean_ae        REAL NOT NULL,
    mean_queue_s   REAL NOT NULL,
    stops          INTEGER NOT NULL,
    missed_stops   INTEGER NOT NULL,
    degraded_stops INTEGER NOT NULL,
    PRIMARY KEY (simulation_id, stray, repeat)
) WITHOUT ROWID;

-- One POI that kept someone out, as a mean over one share's repeats.
CREATE TABLE simulation_queues (
    simulation_id INTEGER NOT NULL REFERENCES simulations ON DELETE CASCADE,
    stray         REAL NOT NULL,
    poi_id        TEXT NOT NULL,
    name          TEXT NOT NULL,
    arrivals      REAL NOT NULL,
    gave_up       REAL NOT NULL,
    mean_queue_s  REAL NOT NULL,
    longest       REAL NOT NULL, -- in people
    PRIMARY KEY (simulation_id, stray, poi_id)
);
