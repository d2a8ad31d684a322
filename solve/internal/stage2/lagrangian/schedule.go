package lagrangian

import (
	"context"
	"iter"
	"math"
	"time"
)

// Schedule is a run of subgradient steps, whose size falls geometrically.
type Schedule struct {
	Rounds      int
	First, Last float64
	// TimeShare, if above zero, is the most that it takes of the time before a deadline.
	TimeShare float64
}

func (s Schedule) step(round int) float64 {
	return s.First * math.Pow(s.Last/s.First, float64(round)/float64(s.Rounds))
}

// RootSchedule finds a small cohort's prices from zero.
var RootSchedule = Schedule{Rounds: 40, First: 0.06, Last: 0.002}

// CoverSchedule follows a round of new covers.
var CoverSchedule = Schedule{Rounds: 12, First: 0.01, Last: 0.002}

// Rounds counts the rounds of a schedule, until ctx ends. Where ctx has a deadline, it skips rounds to
// end within a share of the time that is left: a schedule that is cut off halfway leaves poor prices.
// A share of zero skips none.
func (lr *Relaxation) Rounds(ctx context.Context, rounds int, share float64) iter.Seq[int] {
	return func(yield func(int) bool) {
		began := time.Now()
		deadline, limited := ctx.Deadline()
		for round := 0; round < rounds && ctx.Err() == nil && yield(round); round++ {
			if !limited || share == 0 {
				continue
			}
			spent := time.Since(began).Seconds() / max(1e-9, share*deadline.Sub(began).Seconds())
			if due := int(min(spent, 1)*float64(rounds)) - 1; due > round {
				round, lr.Hurried = due, true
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
