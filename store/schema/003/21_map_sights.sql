-- Every sight of the extract, whether or not it became a POI. They name the places that a check finds.
CREATE TABLE map_sights (
    id         TEXT PRIMARY KEY,
    name       TEXT NOT NULL,
    lat        REAL NOT NULL,
    lon        REAL NOT NULL,
    score      INTEGER NOT NULL, -- higher is better known
    streets_id INTEGER NOT NULL DEFAULT 1 REFERENCES streets ON DELETE CASCADE
) WITHOUT ROWID;
