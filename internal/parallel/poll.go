package parallel

import (
	"sync/atomic"
	"time"
)

// Poll says why some work is no longer wanted, if it is not. It is for deep loops that have no
// half-done answer to give. A nil Poll never stops anything.
type Poll func() error

// Check unwinds to the nearest [Recover], through any [Each], if the poll gives an error.
func (p Poll) Check() {
	if p == nil {
		return
	}
	if err := p(); err != nil {
		panic(abandoned{err})
	}
}

// waitingPoll is how often one who only waits is polled.
const waitingPoll = 2 * time.Millisecond

// Await is for work that cannot be interrupted and keeps its own result, such as an index. If the poll
// abandons the caller, the work still ends on its own goroutine, and serves whoever asks next.
func (p Poll) Await(work func()) {
	if p == nil {
		work()
		return
	}
	p.Check()
	done := make(chan error, 1)
	go func() { done <- Catch(func() error { work(); return nil }) }()
	if err := receive(p, done); err != nil {
		panic(err)
	}
}

func receive[Value any](p Poll, from <-chan Value) Value {
	for ticks := time.Tick(waitingPoll); ; p.Check() {
		select {
		case value := <-from:
			return value
		case <-ticks:
		}
	}
}

// Once is [sync.OnceValue] for work that a poll may abandon, whereupon the next caller starts it again.
// Those who wait for another's work can be abandoned too.
func Once[Value any](work func(Poll) Value) func(Poll) Value {
	var kept atomic.Pointer[Value]
	turn := make(chan struct{}, 1)
	turn <- struct{}{}
	return func(p Poll) Value {
		if kept.Load() == nil {
			receive(p, turn)
			defer func() { turn <- struct{}{} }()
			if kept.Load() == nil {
				kept.Store(new(work(p)))
			}
		}
		return *kept.Load()
	}
}

type abandoned struct{ error }
