-- How far each crawl of Wikimedia Commons has got. Boxes are west,south,east,north.

-- The tiles of one region cover it once. A later crawl lists the same tiles again.
CREATE TABLE commons_tiles (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    region     TEXT NOT NULL,    -- the box that the crawl was given
    box        TEXT NOT NULL,
    state      TEXT NOT NULL,    -- pending, done or incomplete
    files      INTEGER NOT NULL, -- how many it last listed
    planned_at INTEGER NOT NULL  -- the same for all of a region, so a purge takes all or none
);
CREATE INDEX commons_tiles_by_state ON commons_tiles (region, state);

-- Every file that was listed. One that is done became a photo or a reject.
CREATE TABLE commons_files (
    page_id   INTEGER PRIMARY KEY,
    region    TEXT NOT NULL, -- of the crawl that is to describe it, or did
    lat       REAL NOT NULL,
    lon       REAL NOT NULL,
    state     TEXT NOT NULL, -- pending or done
    listed_at INTEGER NOT NULL
);
CREATE INDEX commons_files_pending ON commons_files (region) WHERE state = 'pending';
