package dbfile

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// Scrub rewrites the file and empties its log. SQLite otherwise leaves deleted
// and replaced rows readable in free pages and in the gaps of used ones.
func (db *DB) Scrub(ctx context.Context) error {
	err := db.patiently(ctx, func() error {
		_, err := db.pool.ExecContext(ctx, `PRAGMA query_only = OFF; VACUUM`)
		return err
	})
	for deadline := time.Now().Add(db.config.Patience); err == nil; time.Sleep(retryPause) {
		var busy, logged, copied int
		err = db.pool.QueryRowContext(ctx, `PRAGMA wal_checkpoint(TRUNCATE)`).Scan(&busy, &logged, &copied)
		if err == nil && busy == 0 {
			return nil
		}
		if err == nil && time.Now().After(deadline) {
			err = errors.New("another program is in the middle of reading it")
		}
	}
	return fmt.Errorf("the rows are removed, but traces of them remain in %s, so purge again: %w", db.path, db.explain(err))
}
