package solve

import (
	"context"
	"errors"
	"sync"
	"time"

	"tourkit/solve/internal/check"
)

// A time limit is shared out so that all of a run ends by it. A crowd's plan takes seconds to
// assemble, check and store, and that time is set aside.

const (
	// smallestTimedCrowd is the cohort from which that time counts.
	smallestTimedCrowd = 1000
	// With no search at all, a tourist costs about leastEach, and leastPerPOI for each POI.
	leastEach, leastPerPOI = 100 * time.Microsecond, 500 * time.Nanosecond
)

// lateSketching is how long after the limit tourists still get a sketch, and not a greedy front.
var lateSketching = 200 * time.Millisecond

func withLimit(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, limit)
}

func leastFor(tourists, pois int) time.Duration {
	return time.Duration(tourists) * (leastEach + time.Duration(pois)*leastPerPOI)
}

// stage1Limit is stage 1's part of what is left of a time limit, if there is one.
func stage1Limit(limit time.Duration, began time.Time, tourists, pois int) time.Duration {
	if limit <= 0 {
		return limit
	}
	part, left := 0.7, limit-time.Since(began)-leastFor(tourists, pois)
	if tourists >= smallestTimedCrowd {
		part = 0.45
	}
	return max(1, time.Duration(part*float64(left)))
}

// tooLate reports, when asked, whether ctx has been seen to be over for [lateSketching]. A cancellation has no such grace.
func tooLate(ctx context.Context, options Options) func() bool {
	ended := sync.OnceValue(time.Now)
	return func() bool {
		err := ctx.Err()
		return err != nil && (errors.Is(err, context.Canceled) && !options.AlwaysFinish || time.Since(ended()) > lateSketching)
	}
}

// beforeFinishing ends early enough for a crowd's plan to be finished by ctx's deadline. It times
// the assembling and checking of a sample of the fronts, so that it suits the machine and the city.
func (f *Fronts) beforeFinishing(ctx context.Context, checker *check.Checker, scenario Scenario) (context.Context, context.CancelFunc) {
	// Granting the amounts, storing and printing take a few times as long again.
	const samples, finishingFactor = 100, 3
	deadline, limited := ctx.Deadline()
	if !limited || len(f.tourists) < smallestTimedCrowd {
		return ctx, func() {}
	}
	began := time.Now()
	checker.Rehearse(func(yield func(int, check.Plan) bool) {
		for i := range samples {
			if index := i * len(f.tourists) / samples; !yield(index, f.blankPlan(index, scenario).forChecker()) {
				return
			}
		}
	})
	return context.WithDeadline(ctx, deadline.Add(-finishingFactor*time.Since(began)/samples*time.Duration(len(f.tourists))))
}
