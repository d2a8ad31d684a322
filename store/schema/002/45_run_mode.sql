-- The city's mode may change after a run, whose routes follow the streets only if it was on foot.
ALTER TABLE runs ADD COLUMN planned_mode TEXT;
