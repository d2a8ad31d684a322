-- What was promised to visitors. Times are seconds on the day's clock. No key refers to pois,
-- so that no change to the city can delete a booking.

CREATE TABLE bookings (
    number       INTEGER PRIMARY KEY AUTOINCREMENT, -- the order of booking
    id           TEXT NOT NULL UNIQUE,
    created_at   INTEGER NOT NULL,
    cancelled_at INTEGER,          -- NULL: it stands. A cancelled booking has no days
    party        INTEGER NOT NULL,
    token_hash   BLOB NOT NULL,    -- SHA-256
    -- These three are NULL where the request had no idempotency key.
    key_hash     BLOB UNIQUE,
    request_hash BLOB,
    sealed_token BLOB,             -- encrypted under the key, so that a repeated request gets the same reply
    -- The rest are JSON.
    settings     TEXT NOT NULL,
    scenario     TEXT NOT NULL,
    result       TEXT NOT NULL     -- the plan's status and totals
);

CREATE TABLE booking_days (
    booking_id  TEXT NOT NULL REFERENCES bookings (id) ON DELETE CASCADE,
    day         INTEGER NOT NULL, -- from 1
    date        TEXT NOT NULL,
    start_s     INTEGER NOT NULL,
    duration_s  INTEGER NOT NULL,
    profit      REAL NOT NULL,
    best_profit REAL NOT NULL,
    request     TEXT NOT NULL,    -- JSON: all that the tourist asked for
    plan        TEXT NOT NULL,    -- JSON: the day as it was promised, but for its stops
    PRIMARY KEY (booking_id, day)
);
CREATE INDEX booking_days_by_date ON booking_days (date);

CREATE TABLE booking_stops (
    booking_id TEXT NOT NULL,
    day        INTEGER NOT NULL,
    position   INTEGER NOT NULL, -- from 1
    date       TEXT NOT NULL,
    poi_id     TEXT NOT NULL,
    arrive_s   INTEGER NOT NULL,
    depart_s   INTEGER NOT NULL,
    people     INTEGER NOT NULL,
    min_mbps   REAL NOT NULL,    -- never taken from it
    mbps       REAL NOT NULL,    -- its share when it was booked
    min_cores  REAL NOT NULL,
    cores      REAL NOT NULL,
    host       TEXT,
    stop       TEXT NOT NULL,    -- JSON: the stop as it was promised
    PRIMARY KEY (booking_id, day, position),
    FOREIGN KEY (booking_id, day) REFERENCES booking_days ON DELETE CASCADE
);
CREATE INDEX booking_stops_by_date ON booking_stops (date);
