package batch

import (
	"database/sql/driver"

	"tourkit/internal/parallel"
)

// Queue writes inserters' full batches in the background, so a failure may be
// reported by a later call than the one that caused it.
type Queue struct {
	jobs chan job
	// spare holds the value lists that the writer has finished with.
	spare chan Values
	// stopped is closed when the writer ends, with err set if it failed.
	stopped chan struct{}
	err     error
}

type job struct {
	statement *Statement
	rows      int
	values    Values
}

const queuedJobs = 64

// StartQueue starts the writer, which runs first before any batch. The inserters'
// connection is the writer's alone until [Queue.Wait] returns.
func StartQueue(first func() error) *Queue {
	q := &Queue{jobs: make(chan job, queuedJobs), spare: make(chan Values, queuedJobs+8), stopped: make(chan struct{})}
	go q.write(first)
	return q
}

func (q *Queue) write(first func() error) {
	defer close(q.stopped)
	defer parallel.Recover(&q.err)
	if q.err = first(); q.err != nil {
		return
	}
	for j := range q.jobs {
		if _, q.err = j.statement.Run(j.rows, j.values); q.err != nil {
			return
		}
		select {
		case q.spare <- j.values[:0]:
		default:
		}
	}
}

// Insert is [Inserter.Insert], but hands a full batch to the writer.
func (q *Queue) Insert(in *Inserter, values ...driver.Value) error {
	in.values.Add(values...)
	if in.pending++; in.pending < Rows {
		return nil
	}
	select {
	case q.jobs <- job{&in.statement, in.pending, in.values}:
	case <-q.stopped:
		return q.err
	}
	in.values, in.pending = nil, 0
	select {
	case in.values = <-q.spare:
	default:
	}
	return nil
}

// Wait ends the queue once its batches are written. Each inserter is then left to flush its last rows.
func (q *Queue) Wait() error {
	close(q.jobs)
	<-q.stopped
	return q.err
}
