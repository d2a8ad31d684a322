-- What a run says of assumed hours, names and hard days.
ALTER TABLE run_pois ADD COLUMN assumed_opening_hours TEXT;
ALTER TABLE run_stops ADD COLUMN local_name TEXT; -- where name is in the tourist's language, and differs
ALTER TABLE run_stops ADD COLUMN hours_assumed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE run_stops ADD COLUMN outside_assumed_hours INTEGER NOT NULL DEFAULT 0;
ALTER TABLE run_tourists ADD COLUMN hours_waived TEXT NOT NULL DEFAULT '[]'; -- JSON: POI ids
ALTER TABLE run_tourists ADD COLUMN cautions TEXT NOT NULL DEFAULT '[]';     -- JSON: sentences
