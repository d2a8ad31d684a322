package store

import (
	"context"
	"math"

	"tourkit/internal/citydb"
	"tourkit/internal/citydb/draft"
)

// purgeDraft purges the draft that a refused refresh has left beside the database, if there is one.
func (db *DB) purgeDraft(ctx context.Context, p Purge) error {
	before := int64(math.MaxInt64)
	if !p.Before.IsZero() {
		before = p.Before.Unix()
	}
	return draft.Visit(ctx, db.file(), func(refused *citydb.DB) error {
		if err := draft.PurgeSpares(ctx, refused, citydb.JSONList(p.sources()), before); err != nil {
			return err
		}
		err := refused.Write(ctx, func(tx *citydb.Tx) error {
			_, err := purge(tx, p)
			return err
		})
		if err != nil {
			return err
		}
		return refused.Scrub(ctx)
	})
}
