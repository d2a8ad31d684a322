-- Cautious hours for a kind of place that states none. opening_hours comes first.
ALTER TABLE pois ADD COLUMN assumed_opening_hours TEXT;

-- What the map tells of a POI. Each POI of an extract has a row, even where it tells nothing.
CREATE TABLE poi_details (
    poi_id     TEXT PRIMARY KEY REFERENCES pois ON DELETE CASCADE,
    website    TEXT,
    wikipedia  TEXT, -- the article's address
    fee        TEXT, -- yes, no, or the map's own words
    wheelchair TEXT  -- yes, limited or no
) WITHOUT ROWID;

-- A POI's names other than pois.name.
CREATE TABLE poi_names (
    poi_id   TEXT NOT NULL REFERENCES pois ON DELETE CASCADE,
    position INTEGER NOT NULL,
    lang     TEXT NOT NULL, -- such as en; empty for another local name
    name     TEXT NOT NULL,
    PRIMARY KEY (poi_id, position)
) WITHOUT ROWID;

-- The extract's places to eat.
CREATE TABLE eateries (
    name          TEXT NOT NULL,
    kind          TEXT NOT NULL, -- restaurant, cafe, fast_food, food_court, pub or biergarten
    cuisine       TEXT,
    lat           REAL NOT NULL,
    lon           REAL NOT NULL,
    opening_hours TEXT,
    streets_id    INTEGER NOT NULL DEFAULT 1 REFERENCES streets ON DELETE CASCADE
);
