ALTER TABLE run_stops ADD COLUMN waits_for_room INTEGER NOT NULL DEFAULT 0; -- 1: some of wait_s is for room, in a run planned around others
