-- What a build derives. Each build replaces all of it.

CREATE TABLE last_build (
    id              INTEGER PRIMARY KEY CHECK (id = 1),
    built_at        INTEGER NOT NULL,
    -- The settings.
    radius_m        REAL NOT NULL,
    min_accuracy    INTEGER NOT NULL,
    split           TEXT NOT NULL, -- auto, span or gap
    max_duration_s  INTEGER NOT NULL,
    min_visits      INTEGER NOT NULL,
    default_visit_s INTEGER NOT NULL,
    -- Every photo is one of these three.
    matched_photos    INTEGER NOT NULL,
    inaccurate_photos INTEGER NOT NULL,
    unmatched_photos  INTEGER NOT NULL,
    sequences       INTEGER NOT NULL,
    -- The rest count valid data only.
    valid_photos    INTEGER NOT NULL,
    users           INTEGER NOT NULL,
    valid_sequences INTEGER NOT NULL,
    pois            INTEGER NOT NULL,
    categories      INTEGER NOT NULL
);

CREATE VIEW city_summary AS
SELECT ifnull(valid_photos, 0) AS photos, ifnull(users, 0) AS users,
       ifnull(sequences, 0) AS sequences, ifnull(valid_sequences, 0) AS valid_sequences,
       ifnull(pois, 0) AS pois, ifnull(categories, 0) AS categories
FROM city LEFT JOIN last_build USING (id);

CREATE TABLE photo_matches (
    photo_id   TEXT PRIMARY KEY REFERENCES photos ON DELETE CASCADE,
    poi_id     TEXT NOT NULL REFERENCES pois,
    distance_m REAL -- NULL: the photo came with a POI and no coordinates
) WITHOUT ROWID;

CREATE TABLE sequences (
    id             TEXT PRIMARY KEY,
    user_id        TEXT NOT NULL,
    started_at     INTEGER NOT NULL,
    ended_at       INTEGER NOT NULL,
    photos         INTEGER NOT NULL,
    dropped_reason TEXT -- NULL: valid
) WITHOUT ROWID;

CREATE TABLE visits (
    sequence_id TEXT NOT NULL REFERENCES sequences ON DELETE CASCADE,
    position    INTEGER NOT NULL, -- from 1
    poi_id      TEXT NOT NULL REFERENCES pois,
    arrived_at  INTEGER NOT NULL,
    departed_at INTEGER NOT NULL,
    photos      INTEGER NOT NULL,
    PRIMARY KEY (sequence_id, position)
) WITHOUT ROWID;

-- One row for each POI that can be planned.
CREATE TABLE poi_stats (
    poi_id       TEXT PRIMARY KEY REFERENCES pois,
    popularity   NUMERIC NOT NULL, -- visits, unless the POI states its own
    mean_visit_s REAL NOT NULL,    -- likewise
    visits       INTEGER NOT NULL, -- in valid sequences
    photos       INTEGER NOT NULL, -- in those visits
    visit_class  TEXT NOT NULL     -- quick, normal or long
) WITHOUT ROWID;

CREATE TABLE user_interests (
    user_id  TEXT NOT NULL,
    category TEXT NOT NULL,
    interest REAL NOT NULL,
    visits   INTEGER NOT NULL, -- how many the interest sums over
    PRIMARY KEY (user_id, category)
) WITHOUT ROWID;
