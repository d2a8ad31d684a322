package stage2

import (
	"context"
	"iter"
	"time"
)

// paced counts the rounds of a schedule, until ctx ends. Where ctx has a deadline, it skips rounds to
// end within a share of the time that is left: a schedule that is cut off halfway leaves poor prices.
// A share of zero skips none.
func (lr *lagrangian) paced(ctx context.Context, rounds int, share float64) iter.Seq[int] {
	return func(yield func(int) bool) {
		began := time.Now()
		deadline, limited := ctx.Deadline()
		for round := 0; round < rounds && ctx.Err() == nil && yield(round); round++ {
			if !limited || share == 0 {
				continue
			}
			spent := time.Since(began).Seconds() / max(1e-9, share*deadline.Sub(began).Seconds())
			if due := int(min(spent, 1)*float64(rounds)) - 1; due > round {
				round, lr.hurried = due, true
			}
		}
	}
}

// WithShareOfTime ends after a share of the time before ctx's deadline, if it has one.
func WithShareOfTime(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if deadline, limited := ctx.Deadline(); limited {
		return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
	}
	return context.WithCancel(ctx)
}
