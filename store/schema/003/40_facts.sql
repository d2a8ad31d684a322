-- What each source says of each place. The rows of pois are worked out from these.
CREATE TABLE poi_claims (
    source     TEXT NOT NULL,
    source_id  TEXT NOT NULL,    -- the place's id, as the source gave it
    role       TEXT NOT NULL,    -- correction, figure or listing
    field      TEXT NOT NULL,
    value,                       -- NULL: emptied by hand
    load_id    INTEGER,          -- NULL: an edit by hand
    fetched_at INTEGER NOT NULL,
    poi_id     TEXT,             -- NULL: no source lists the place at present
    in_use     INTEGER NOT NULL, -- when tourkit last wrote the POI
    PRIMARY KEY (source, source_id, role, field)
) WITHOUT ROWID;

-- Each field of each POI as it stands, edits by hand and all.
CREATE VIEW poi_cells (poi_id, field, value) AS
SELECT p.id, f.value, nullif(CASE f.value
    WHEN 'name' THEN name WHEN 'category' THEN category WHEN 'lat' THEN lat WHEN 'lon' THEN lon
    WHEN 'popularity' THEN popularity WHEN 'visit_minutes' THEN visit_minutes WHEN 'opening_hours' THEN opening_hours
    WHEN 'bandwidth_mbps' THEN bandwidth_mbps WHEN 'visitors' THEN visitors WHEN 'wikidata' THEN wikidata
    WHEN 'assumed_popularity' THEN assumed_popularity WHEN 'assumed_visit_minutes' THEN assumed_visit_minutes
    WHEN 'assumed_opening_hours' THEN assumed_opening_hours
    WHEN 'website' THEN d.website WHEN 'wikipedia' THEN d.wikipedia WHEN 'fee' THEN d.fee WHEN 'wheelchair' THEN d.wheelchair END, '')
FROM pois p LEFT JOIN poi_details d ON d.poi_id = p.id,
     json_each('["name", "category", "lat", "lon", "popularity", "visit_minutes", "opening_hours", "bandwidth_mbps", "visitors", "wikidata",
        "assumed_popularity", "assumed_visit_minutes", "assumed_opening_hours", "website", "wikipedia", "fee", "wheelchair"]') f;

-- A cell that differs from the claim in use is an edit by hand, which the next write of POIs records.
-- IF NOT EXISTS lets a file open where an analyst has already taken the name.
CREATE VIEW IF NOT EXISTS poi_facts (poi_id, field, value, source, load_id, in_use) AS
WITH cells AS MATERIALIZED (SELECT * FROM poi_cells), used AS MATERIALIZED (SELECT * FROM poi_claims WHERE in_use)
SELECT ifnull(c.poi_id, c.source_id), c.field, c.value, c.source, c.load_id,
       c.in_use AND (c.field IN ('names', 'other_ids') OR c.value IS cells.value)
FROM poi_claims c LEFT JOIN cells ON cells.poi_id = c.poi_id AND cells.field = c.field
WHERE c.poi_id IS NULL OR c.poi_id IN (SELECT id FROM pois)
UNION ALL
SELECT cells.poi_id, cells.field, cells.value, 'edit', NULL, 1
FROM cells LEFT JOIN used ON used.poi_id = cells.poi_id AND used.field = cells.field
WHERE cells.value IS NOT used.value;

-- Earlier formats kept one source for a whole row. A cell is that source's unless it cannot be:
-- a scaled figure is of the last import of figures, what is assumed is of the last search of the map,
-- and what no search gives is of the last file that updated POIs, or else was set by hand.
INSERT INTO poi_claims
WITH searches AS (SELECT id, source FROM loads WHERE kind = 'pois' AND settings LIKE '%"types":%'),
attributed AS (
    SELECT c.*, p.source, p.load_id AS row_load, p.fetched_at, CASE
        WHEN field = 'popularity' AND value BETWEEN 1 AND 100 AND (value <> round(value) OR value = 100)
             AND EXISTS (SELECT 1 FROM loads WHERE kind = 'popularity' AND (id > p.load_id OR p.load_id IN (SELECT id FROM searches)))
            THEN (SELECT max(id) FROM loads WHERE kind = 'popularity')
        WHEN p.load_id NOT IN (SELECT id FROM searches)
            THEN iif(field = 'wikidata' OR field LIKE 'assumed%', (SELECT max(id) FROM searches WHERE source = 'osm'), p.load_id)
        WHEN field IN ('popularity', 'visit_minutes', 'bandwidth_mbps', 'visitors') OR (field = 'opening_hours' AND p.source LIKE 'google%')
            THEN (SELECT max(id) FROM loads WHERE kind = 'pois' AND source = 'file' AND updated > 0)
        ELSE p.load_id END AS load_id
    FROM poi_cells c JOIN pois p ON p.id = c.poi_id WHERE value IS NOT NULL)
SELECT iif(a.load_id = row_load, a.source, ifnull(l.source, 'edit')), poi_id, iif(a.load_id IS NULL, 'correction', 'listing'), field, value,
       a.load_id, iif(a.load_id = row_load, fetched_at, ifnull(l.started_at, fetched_at)), poi_id, 1
FROM attributed a LEFT JOIN loads l ON l.id = a.load_id;

-- The rows of files of popularity, as they were given. The claims of the role figure are worked out from these.
CREATE TABLE poi_figures (
    load_id  INTEGER NOT NULL REFERENCES loads ON DELETE CASCADE,
    position INTEGER NOT NULL,
    key      TEXT NOT NULL, -- a POI's id or Wikidata item, which the city may not have yet
    figure   REAL NOT NULL,
    PRIMARY KEY (load_id, position)
) WITHOUT ROWID;

-- A user's travel times to and from a POI that a search has dropped. They return with it, unless an end has moved.
CREATE TABLE waiting_travel_times (
    from_poi   TEXT NOT NULL,
    to_poi     TEXT NOT NULL,
    mode       TEXT NOT NULL,
    duration_s INTEGER,
    distance_m REAL,
    estimated  INTEGER NOT NULL,
    source     TEXT NOT NULL,
    load_id    INTEGER NOT NULL REFERENCES loads ON DELETE CASCADE,
    fetched_at INTEGER NOT NULL,
    from_lat   REAL NOT NULL,
    from_lon   REAL NOT NULL,
    to_lat     REAL NOT NULL,
    to_lon     REAL NOT NULL,
    dropped_by INTEGER NOT NULL REFERENCES loads ON DELETE CASCADE,
    PRIMARY KEY (from_poi, to_poi, mode)
) WITHOUT ROWID;
