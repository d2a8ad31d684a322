-- What a build and a run say of where their figures came from.
ALTER TABLE poi_stats ADD COLUMN popularity_assumed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE poi_stats ADD COLUMN visit_assumed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE run_stops ADD COLUMN popularity_assumed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE run_stops ADD COLUMN stay_assumed INTEGER NOT NULL DEFAULT 0;

ALTER TABLE run_tourists ADD COLUMN final_leg_estimated INTEGER NOT NULL DEFAULT 0;
-- With no streets, every final leg was an estimate.
UPDATE run_tourists SET final_leg_estimated = 1
WHERE unplanned IS NULL AND CASE WHEN json_valid(request) THEN request -> 'destination' IS NOT NULL END;
