package citydb

import (
	"context"
	"database/sql/driver"

	"tourkit/internal/parallel"
)

// Rebuild takes the rows of a new build. They are written in the background,
// so a failure may be reported by a later call than the one that caused it.
type Rebuild struct {
	matches, sequences, visits, stats, interests *inserter

	queue chan job
	// spare holds the value lists that the writer has finished with.
	spare chan []driver.NamedValue
	// stopped is closed when the writer ends, with err set if it failed.
	stopped chan struct{}
	err     error
}

type job struct {
	statement *statement
	rows      int
	values    []driver.NamedValue
}

const queuedJobs = 64

// Rebuild replaces everything derived, in one transaction. Derive reads from
// source, gives its rows to out, and returns the record of the build.
func (db *DB) Rebuild(ctx context.Context, derive func(source *Tx, out *Rebuild) (BuildState, error)) error {
	return db.write(ctx, writingUnchecked, func(tx *Tx) error {
		if err := tx.CheckPOIs(); err != nil {
			return err
		}
		out := newRebuild(tx)
		go out.write(tx)
		var state BuildState
		// We hold the write lock, so a second connection sees the same data, and
		// reading it can overlap with the writing.
		err := db.Read(ctx, func(source *Tx) (err error) {
			state, err = derive(source, out)
			return err
		})
		if err := out.finish(err); err != nil {
			return err
		}
		return tx.recordBuild(state)
	})
}

func newRebuild(tx *Tx) *Rebuild {
	return &Rebuild{
		matches:   tx.newInserter("photo_matches", "photo_id", "poi_id", "distance_m"),
		sequences: tx.newInserter("sequences", "id", "user_id", "started_at", "ended_at", "photos", "dropped_reason"),
		visits:    tx.newInserter("visits", "sequence_id", "position", "poi_id", "arrived_at", "departed_at", "photos"),
		stats:     tx.newInserter("poi_stats", "poi_id", "popularity", "mean_visit_s", "visits", "photos", "visit_class", "popularity_assumed", "visit_assumed"),
		interests: tx.newInserter("user_interests", "user_id", "category", "interest", "visits"),
		queue:     make(chan job, queuedJobs),
		spare:     make(chan []driver.NamedValue, queuedJobs+8),
		stopped:   make(chan struct{}),
	}
}

func (r *Rebuild) write(tx *Tx) {
	defer close(r.stopped)
	defer parallel.Recover(&r.err)
	if r.err = tx.ClearDerived(); r.err != nil {
		return
	}
	for j := range r.queue {
		if _, r.err = j.statement.run(j.rows, j.values); r.err != nil {
			return
		}
		select {
		case r.spare <- j.values[:0]:
		default:
		}
	}
}

func (r *Rebuild) insert(in *inserter, values ...driver.Value) error {
	in.add(values...)
	if in.pending++; in.pending < batchRows {
		return nil
	}
	select {
	case r.queue <- job{&in.statement, in.pending, in.bound}:
	case <-r.stopped:
		return r.err
	}
	in.bound, in.pending = nil, 0
	select {
	case in.bound = <-r.spare:
	default:
	}
	return nil
}

// finish waits for the writer and, if nothing has failed, writes the last rows.
func (r *Rebuild) finish(err error) error {
	close(r.queue)
	<-r.stopped
	if err == nil {
		err = r.err
	}
	for _, in := range []*inserter{r.matches, r.sequences, r.visits, r.stats, r.interests} {
		if err == nil {
			err = in.flush()
		}
		in.close()
	}
	return err
}
