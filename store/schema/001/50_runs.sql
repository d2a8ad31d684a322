-- What "tourkit solve" stored. A run keeps its own copy of the POIs, so it stays
-- whole when the city changes. Times are seconds on the day's clock.

CREATE TABLE runs (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    created_at INTEGER NOT NULL,
    command    TEXT NOT NULL, -- solve or plan
    status     TEXT NOT NULL,
    objective  REAL NOT NULL,
    bound      REAL NOT NULL,
    gap        REAL NOT NULL,
    mean_ae    REAL NOT NULL,
    mean_ue    REAL NOT NULL,
    stage1_s   REAL NOT NULL,
    stage2_s   REAL NOT NULL,
    candidates INTEGER NOT NULL,
    stopped    INTEGER NOT NULL, -- 1: a time limit or Ctrl-C cut the search short
    -- The rest are JSON.
    settings   TEXT NOT NULL,
    scenario   TEXT NOT NULL,
    cohort     TEXT NOT NULL,    -- the file, or how it was drawn
    warnings   TEXT NOT NULL
);

CREATE TABLE run_pois (
    run_id         INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    poi_id         TEXT NOT NULL,
    name           TEXT NOT NULL,
    category       TEXT NOT NULL,
    lat            REAL NOT NULL,
    lon            REAL NOT NULL,
    opening_hours  TEXT,
    bandwidth_mbps REAL NOT NULL, -- its capacity in this run
    source         TEXT NOT NULL,
    PRIMARY KEY (run_id, poi_id)
) WITHOUT ROWID;

CREATE TABLE run_tourists (
    run_id         INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    tourist_id     TEXT NOT NULL,
    position       INTEGER NOT NULL, -- in the cohort, from 1
    user_id        TEXT,
    hold_out       TEXT,
    budget_s       INTEGER NOT NULL,
    apps           TEXT NOT NULL,    -- such as MAR+MVS
    date           TEXT,
    start_s        INTEGER NOT NULL,
    unplanned      TEXT,             -- the reason; NULL: planned
    profit         REAL NOT NULL,
    duration_s     INTEGER NOT NULL,
    ae             REAL NOT NULL,
    ue             REAL NOT NULL,
    front_complete INTEGER NOT NULL,
    best_profit    REAL NOT NULL,
    profit_bound   REAL NOT NULL,
    rerouted       INTEGER NOT NULL,
    final_leg_s    INTEGER NOT NULL,
    request        TEXT NOT NULL,    -- JSON: all that the tourist asked for
    PRIMARY KEY (run_id, tourist_id)
) WITHOUT ROWID;

CREATE TABLE run_stops (
    run_id        INTEGER NOT NULL,
    tourist_id    TEXT NOT NULL,
    position      INTEGER NOT NULL, -- from 1
    poi_id        TEXT NOT NULL,
    name          TEXT NOT NULL,
    leg_s         INTEGER NOT NULL,
    leg_estimated INTEGER NOT NULL,
    wait_s        INTEGER NOT NULL,
    arrive_s      INTEGER NOT NULL,
    depart_s      INTEGER NOT NULL,
    mbps          REAL NOT NULL,
    host          TEXT,
    cores         REAL NOT NULL,
    degraded      INTEGER NOT NULL,
    PRIMARY KEY (run_id, tourist_id, position),
    FOREIGN KEY (run_id, tourist_id) REFERENCES run_tourists ON DELETE CASCADE
) WITHOUT ROWID;

CREATE TABLE run_fronts (
    run_id     INTEGER NOT NULL,
    tourist_id TEXT NOT NULL,
    duration_s INTEGER NOT NULL,
    profit     REAL NOT NULL,
    pois       TEXT NOT NULL, -- JSON: their ids, in order
    PRIMARY KEY (run_id, tourist_id, duration_s),
    FOREIGN KEY (run_id, tourist_id) REFERENCES run_tourists ON DELETE CASCADE
) WITHOUT ROWID;

CREATE TABLE run_prices (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    date   TEXT,
    poi_id TEXT,             -- NULL: edge cores
    from_s INTEGER NOT NULL,
    to_s   INTEGER NOT NULL,
    worth  REAL NOT NULL     -- of one more Mbps or core over that time, in units of the objective
);
CREATE INDEX run_prices_by_run ON run_prices (run_id);
