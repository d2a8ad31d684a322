ALTER TABLE last_build ADD COLUMN max_user_span_s INTEGER NOT NULL DEFAULT 0; -- 0: any
ALTER TABLE last_build ADD COLUMN count_users INTEGER NOT NULL DEFAULT 0;     -- 1: popularity counts users, not visits
