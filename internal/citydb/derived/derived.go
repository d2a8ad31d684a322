// Package derived writes the tables that a build makes from POIs and photos:
// matches, sequences, visits, statistics and interests.
package derived

import (
	"cmp"
	"context"

	"tourkit/internal/citydb"
	"tourkit/internal/citydb/batch"
)

// Writer takes the rows of a new build. They are written in the background,
// so a failure may be reported by a later call than the one that caused it.
type Writer struct {
	matches, sequences, visits, stats, interests *batch.Inserter

	queue *batch.Queue
}

// Replace replaces everything derived, in one transaction. Derive reads from
// source, gives its rows to out, and returns the record of the build.
func Replace(ctx context.Context, db *citydb.DB, derive func(source *citydb.Tx, out *Writer) (citydb.BuildState, error)) error {
	return db.WriteUnchecked(ctx, func(tx *citydb.Tx) error {
		if err := tx.CheckPOIs(); err != nil {
			return err
		}
		out := startWriter(tx)
		var state citydb.BuildState
		// We hold the write lock, so a second connection sees the same data, and
		// reading it can overlap with the writing.
		err := db.Read(ctx, func(source *citydb.Tx) (err error) {
			state, err = derive(source, out)
			return err
		})
		if err := out.finish(err); err != nil {
			return err
		}
		return recordBuild(tx, state)
	})
}

func startWriter(tx *citydb.Tx) *Writer {
	return &Writer{
		matches:   tx.NewInserter("photo_matches", "photo_id", "poi_id", "distance_m"),
		sequences: tx.NewInserter("sequences", "id", "user_id", "started_at", "ended_at", "photos", "dropped_reason"),
		visits:    tx.NewInserter("visits", "sequence_id", "position", "poi_id", "arrived_at", "departed_at", "photos"),
		stats:     tx.NewInserter("poi_stats", "poi_id", "popularity", "mean_visit_s", "visits", "photos", "visit_class", "popularity_assumed", "visit_assumed"),
		interests: tx.NewInserter("user_interests", "user_id", "category", "interest", "visits"),
		queue:     batch.StartQueue(tx.ClearDerived),
	}
}

// finish waits for the queue and, if nothing has failed, writes the last rows.
func (w *Writer) finish(err error) error {
	err = cmp.Or(err, w.queue.Wait())
	for _, in := range []*batch.Inserter{w.matches, w.sequences, w.visits, w.stats, w.interests} {
		if err == nil {
			err = in.Flush()
		}
		in.Close()
	}
	return err
}
