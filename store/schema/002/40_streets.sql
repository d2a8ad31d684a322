-- What is kept of an OpenStreetMap extract. Both blobs are in tourkit's own packed form.
CREATE TABLE streets (
    id         INTEGER PRIMARY KEY CHECK (id = 1),
    box        TEXT NOT NULL, -- west,south,east,north
    length_m   REAL NOT NULL, -- of the walking network
    source     TEXT NOT NULL,
    load_id    INTEGER NOT NULL REFERENCES loads DEFERRABLE INITIALLY DEFERRED,
    fetched_at INTEGER NOT NULL,
    network    BLOB NOT NULL,
    basemap    BLOB NOT NULL
);

ALTER TABLE pois ADD COLUMN wikidata TEXT;
-- What plans use where neither the POI's own columns nor photos say otherwise.
ALTER TABLE pois ADD COLUMN assumed_popularity REAL;
ALTER TABLE pois ADD COLUMN assumed_visit_minutes REAL;

CREATE TRIGGER assumption_changed AFTER UPDATE OF assumed_popularity, assumed_visit_minutes ON pois
BEGIN UPDATE city SET stale = 1 WHERE NOT stale; END;
