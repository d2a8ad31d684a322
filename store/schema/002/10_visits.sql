-- A row of photos may be a whole visit, which starts at taken_at.
ALTER TABLE photos ADD COLUMN stay_s INTEGER;      -- NULL: an instant
ALTER TABLE photos ADD COLUMN photo_count INTEGER; -- NULL: one

CREATE TRIGGER visit_changed AFTER UPDATE OF stay_s, photo_count ON photos
BEGIN UPDATE city SET stale = 1 WHERE NOT stale; END;
