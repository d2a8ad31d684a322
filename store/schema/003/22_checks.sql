-- The [checks] of the last refresh, which check and report follow. No row: the defaults.
CREATE TABLE check_settings (
    id       INTEGER PRIMARY KEY CHECK (id = 1),
    settings TEXT NOT NULL -- JSON
);
