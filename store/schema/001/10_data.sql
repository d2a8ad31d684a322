-- What was imported or crawled. Instants are Unix seconds.

CREATE TABLE city (
    id          INTEGER PRIMARY KEY CHECK (id = 1),
    stale       INTEGER NOT NULL, -- 1: POIs or photos have changed since the last build
    travel_mode TEXT NOT NULL     -- the mode of the travel times that plans use
);
INSERT INTO city VALUES (1, 0, 'walking');

CREATE TABLE loads (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    kind        TEXT NOT NULL, -- pois, photos or travel
    source      TEXT NOT NULL,
    origin      TEXT NOT NULL, -- the file or address
    settings    TEXT NOT NULL, -- JSON
    crawled     INTEGER NOT NULL,
    started_at  INTEGER NOT NULL,
    finished_at INTEGER,       -- NULL: a crawl that is running or was stopped
    added       INTEGER NOT NULL DEFAULT 0,
    updated     INTEGER NOT NULL DEFAULT 0,
    unchanged   INTEGER NOT NULL DEFAULT 0,
    rejected    INTEGER NOT NULL DEFAULT 0
);

CREATE TABLE rejects (
    load_id INTEGER NOT NULL REFERENCES loads ON DELETE CASCADE,
    place   TEXT NOT NULL,
    line    INTEGER,
    reason  TEXT NOT NULL,
    row     TEXT NOT NULL
);
CREATE INDEX rejects_by_load ON rejects (load_id);

CREATE TABLE pois (
    id             TEXT PRIMARY KEY,
    name           TEXT NOT NULL,
    category       TEXT NOT NULL,
    lat            REAL NOT NULL,
    lon            REAL NOT NULL,
    popularity     REAL, -- as stated by the source; see poi_stats for what plans use
    visit_minutes  REAL,
    opening_hours  TEXT,
    bandwidth_mbps REAL,
    source         TEXT NOT NULL,
    load_id        INTEGER NOT NULL REFERENCES loads DEFERRABLE INITIALLY DEFERRED,
    fetched_at     INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE photos (
    id             TEXT PRIMARY KEY,
    user_id        TEXT NOT NULL,
    taken_at       INTEGER NOT NULL,
    lat            REAL,
    lon            REAL,
    accuracy       INTEGER,
    given_poi      TEXT,    -- as the source gave it; a photo outlives a purged POI
    given_sequence TEXT,
    file_order     INTEGER, -- orders equal times, where the source gave sequences
    source         TEXT NOT NULL,
    load_id        INTEGER NOT NULL REFERENCES loads DEFERRABLE INITIALLY DEFERRED,
    fetched_at     INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE travel_times (
    from_poi   TEXT NOT NULL REFERENCES pois ON DELETE CASCADE,
    to_poi     TEXT NOT NULL REFERENCES pois ON DELETE CASCADE,
    mode       TEXT NOT NULL,
    duration_s INTEGER, -- NULL: no route
    distance_m REAL,
    estimated  INTEGER NOT NULL,
    source     TEXT NOT NULL,
    load_id    INTEGER NOT NULL REFERENCES loads DEFERRABLE INITIALLY DEFERRED,
    fetched_at INTEGER NOT NULL,
    PRIMARY KEY (from_poi, to_poi, mode)
) WITHOUT ROWID;
CREATE INDEX travel_times_by_destination ON travel_times (to_poi);

-- Edits by hand count as changes too. New photos have no trigger, which would
-- slow a large import: the load marks the city itself.
CREATE TRIGGER poi_added AFTER INSERT ON pois
BEGIN UPDATE city SET stale = 1 WHERE NOT stale; END;
CREATE TRIGGER poi_changed AFTER UPDATE OF id, name, category, lat, lon, popularity, visit_minutes ON pois
BEGIN UPDATE city SET stale = 1 WHERE NOT stale; END;
CREATE TRIGGER poi_removed AFTER DELETE ON pois
BEGIN UPDATE city SET stale = 1 WHERE NOT stale; END;
CREATE TRIGGER photo_changed AFTER UPDATE OF id, user_id, taken_at, lat, lon, accuracy, given_poi, given_sequence, file_order ON photos
BEGIN UPDATE city SET stale = 1 WHERE NOT stale; END;
CREATE TRIGGER photo_removed AFTER DELETE ON photos
BEGIN UPDATE city SET stale = 1 WHERE NOT stale; END;
