-- The most people that a POI holds in any slot.
ALTER TABLE pois ADD COLUMN visitors INTEGER;     -- NULL: the scenario's
ALTER TABLE run_pois ADD COLUMN visitors INTEGER; -- its limit in this run; NULL: none

ALTER TABLE run_tourists ADD COLUMN party INTEGER NOT NULL DEFAULT 1;
-- For a tourist who was turned away: where and when their best itinerary has no room.
ALTER TABLE run_tourists ADD COLUMN full_poi_id TEXT;
ALTER TABLE run_tourists ADD COLUMN full_at_s INTEGER;

-- Apart from run_prices, where every row with a POI prices bandwidth.
CREATE TABLE run_place_prices (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    date   TEXT,
    poi_id TEXT NOT NULL,
    from_s INTEGER NOT NULL,
    to_s   INTEGER NOT NULL,
    worth  REAL NOT NULL -- of one more place over that time, in units of the objective
);
CREATE INDEX run_place_prices_by_run ON run_place_prices (run_id);
