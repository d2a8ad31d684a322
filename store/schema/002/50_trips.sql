-- Each day of a trip is a row of its own. These are NULL for a tourist who gave no days.
ALTER TABLE run_tourists ADD COLUMN trip TEXT;
ALTER TABLE run_tourists ADD COLUMN day INTEGER;            -- from 1
ALTER TABLE run_tourists ADD COLUMN trip_profit_bound REAL; -- on the sum of its days' profits
ALTER TABLE run_tourists ADD COLUMN trip_proven INTEGER;    -- 1: no trip beats the sum of their best_profit

-- NULL for a day with no break.
ALTER TABLE run_tourists ADD COLUMN break_after_stop INTEGER; -- a position in run_stops
ALTER TABLE run_tourists ADD COLUMN break_start_s INTEGER;
ALTER TABLE run_tourists ADD COLUMN break_end_s INTEGER;

-- NULL where there is no leg, or its distance is not known.
ALTER TABLE run_tourists ADD COLUMN final_leg_m INTEGER;
ALTER TABLE run_stops ADD COLUMN leg_m INTEGER;
