-- How far each crawl has got. Boxes are west,south,east,north.

-- A span of upload time within a part of a crawled box.
CREATE TABLE flickr_slices (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    region        TEXT NOT NULL,    -- the box that the crawl was given
    box           TEXT NOT NULL,
    uploaded_from INTEGER NOT NULL,
    uploaded_to   INTEGER NOT NULL, -- inclusive
    state         TEXT NOT NULL,    -- pending, done or incomplete
    estimate      INTEGER NOT NULL, -- of its photos
    next_page     INTEGER NOT NULL,
    last_photo    TEXT NOT NULL,    -- of the page before, to tell a repeated page
    planned_at    INTEGER NOT NULL
);
CREATE INDEX flickr_slices_by_state ON flickr_slices (region, state, uploaded_from);

CREATE TABLE place_searches (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    source     TEXT NOT NULL,
    region     TEXT NOT NULL,
    types      TEXT NOT NULL, -- empty: the source's usual ones
    started_at INTEGER NOT NULL,
    UNIQUE (source, region, types)
);

CREATE TABLE place_tiles (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    search_id INTEGER NOT NULL REFERENCES place_searches ON DELETE CASCADE,
    query     TEXT NOT NULL,
    box       TEXT NOT NULL,
    depth     INTEGER NOT NULL, -- how often a first tile was halved to give it
    state     TEXT NOT NULL,    -- pending, done or incomplete
    received  INTEGER NOT NULL,
    token     TEXT NOT NULL     -- of the next page
);

-- All that a search found. The best become POIs.
CREATE TABLE place_candidates (
    search_id     INTEGER NOT NULL REFERENCES place_searches ON DELETE CASCADE,
    id            TEXT NOT NULL,
    name          TEXT NOT NULL,
    lat           REAL NOT NULL,
    lon           REAL NOT NULL,
    types         TEXT NOT NULL, -- one a line
    score         INTEGER NOT NULL,
    opening_hours TEXT NOT NULL,
    wikidata      TEXT NOT NULL,
    fetched_at    INTEGER NOT NULL,
    PRIMARY KEY (search_id, id)
) WITHOUT ROWID;

CREATE INDEX rejects_of_crawls ON rejects (place) WHERE line IS NULL;
