-- A city's GTFS feeds. Journeys use the packed timetable alone; the other three tables describe it for analysts.
CREATE TABLE transit_feeds (
    id         INTEGER PRIMARY KEY,
    name       TEXT NOT NULL UNIQUE,
    time_zone  TEXT NOT NULL,
    first_date TEXT NOT NULL, -- of service, as YYYY-MM-DD
    last_date  TEXT NOT NULL,
    source     TEXT NOT NULL,
    load_id    INTEGER NOT NULL REFERENCES loads DEFERRABLE INITIALLY DEFERRED,
    fetched_at INTEGER NOT NULL,
    timetable  BLOB NOT NULL  -- in tourkit's own packed form
);

CREATE TABLE transit_stops (
    feed       TEXT NOT NULL REFERENCES transit_feeds (name) ON DELETE CASCADE,
    id         TEXT NOT NULL,
    name       TEXT NOT NULL,
    lat        REAL NOT NULL,
    lon        REAL NOT NULL,
    is_station INTEGER NOT NULL,
    station_id TEXT,
    wheelchair INTEGER, -- NULL: unknown
    PRIMARY KEY (feed, id)
) WITHOUT ROWID;

CREATE TABLE transit_routes (
    feed      TEXT NOT NULL REFERENCES transit_feeds (name) ON DELETE CASCADE,
    id        TEXT NOT NULL,
    name      TEXT NOT NULL,
    long_name TEXT,
    agency    TEXT,
    mode      TEXT NOT NULL,
    color     TEXT,
    PRIMARY KEY (feed, id)
) WITHOUT ROWID;

-- Which routes call at which stops.
CREATE TABLE transit_route_stops (
    feed     TEXT NOT NULL REFERENCES transit_feeds (name) ON DELETE CASCADE,
    route_id TEXT NOT NULL,
    stop_id  TEXT NOT NULL,
    PRIMARY KEY (feed, route_id, stop_id)
) WITHOUT ROWID;
