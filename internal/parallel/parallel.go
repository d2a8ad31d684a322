// Package parallel spreads work over the cores, and keeps a panic on another
// goroutine, which no caller could recover, from ending the process.
package parallel

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Each calls work for 0 … count−1, begun in that order, on up to so many
// goroutines at once. Zero workers means one for each core. If a call panics, no
// more are begun, and Each panics on its caller's goroutine once the rest have ended.
func Each(workers, count int, work func(i int)) {
	var next atomic.Int64
	var first atomic.Pointer[error]
	var group sync.WaitGroup
	for range min(count, cmp.Or(workers, runtime.GOMAXPROCS(0))) {
		group.Go(func() {
			err := Catch(func() error {
				for i := int(next.Add(1)) - 1; i < count && first.Load() == nil; i = int(next.Add(1)) - 1 {
					work(i)
				}
				return nil
			})
			if err != nil && !errors.As(err, new(*panicError)) {
				err = abandoned{err}
			}
			if err != nil {
				first.CompareAndSwap(nil, &err)
			}
		})
	}
	group.Wait()
	if err := first.Load(); err != nil {
		panic(*err)
	}
}

// Catch runs work, and turns its panic into an error.
func Catch(work func() error) (err error) {
	defer Recover(&err)
	return work()
}

// Recover turns a panic into an error that keeps the stack where it began, or into a [Poll]'s own. It must be deferred.
func Recover(err *error) {
	switch value := recover().(type) {
	case nil:
	case abandoned:
		*err = value.error
	case *panicError:
		*err = value
	default:
		*err = &panicError{fmt.Sprint(value), debug.Stack()}
	}
}

type panicError struct {
	message string
	stack   []byte
}

func (e *panicError) Error() string {
	return fmt.Sprintf("internal error, which is a bug: %s\n%s", e.message, e.stack)
}
