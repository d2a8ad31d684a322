// Package gate lets a fixed number of requests work at once, and a few more wait briefly.
package gate

import (
	"context"
	"errors"
	"sync/atomic"
	"time"
)

// ErrBusy means that the queue was full, or the wait too long.
var ErrBusy = errors.New("the server is busy")

// Gate admits in the order of arrival.
type Gate struct {
	working  chan struct{}
	waiting  atomic.Int64
	queue    int64
	patience time.Duration
}

// New has room for so many at work, and so many in the queue.
func New(working, queue int, patience time.Duration) *Gate {
	return &Gate{working: make(chan struct{}, working), queue: int64(queue), patience: patience}
}

// Enter waits for a place. Unless it gives [ErrBusy] or ctx's error, the caller must leave.
func (g *Gate) Enter(ctx context.Context) (leave func(), err error) {
	leave = func() { <-g.working }
	select {
	case g.working <- struct{}{}:
		return leave, nil
	default:
	}
	defer g.waiting.Add(-1)
	if g.waiting.Add(1) > g.queue {
		return nil, ErrBusy
	}
	select {
	case g.working <- struct{}{}:
		return leave, nil
	case <-time.After(g.patience):
		return nil, ErrBusy
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// Working counts those who have entered and not left.
func (g *Gate) Working() int { return len(g.working) }

// Waiting is the length of the queue.
func (g *Gate) Waiting() int { return int(min(g.waiting.Load(), g.queue)) }
