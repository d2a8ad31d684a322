-- Each purge that removed data. A result is stored only if there has been none
-- since its city was read.
CREATE TABLE purges (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    purged_at INTEGER NOT NULL
);
