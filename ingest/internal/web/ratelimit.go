package web

import (
	"context"
	"time"

	"golang.org/x/time/rate"
)

// Clock tells the time and waits. Tests use one that does not really wait.
type Clock interface {
	Now() time.Time
	// Sleep returns early, with the context's error, if that is cancelled.
	Sleep(ctx context.Context, d time.Duration) error
}

// SystemClock is the real [Clock].
type SystemClock struct{}

// Now is [time.Now].
func (SystemClock) Now() time.Time { return time.Now() }

// Sleep waits for d, or until ctx is cancelled.
func (SystemClock) Sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
	return ctx.Err()
}

// quotaWindow is a minute, with a margin for the time a request is under way.
const quotaWindow = 61 * time.Second

// pacer spaces requests evenly, and keeps the elements of any minute in a quota.
type pacer struct {
	clock   Clock
	limiter *rate.Limiter
	quota   int
	recent  []spending
	// restUntil is the end of the rest after a slow request.
	restUntil time.Time
}

type spending struct {
	at       time.Time
	elements int
}

func newPacer(options Options) *pacer {
	limit := rate.Inf
	if options.Rate > 0 {
		limit = rate.Limit(options.Rate)
	}
	return &pacer{clock: options.Clock, limiter: rate.NewLimiter(limit, 1), quota: options.ElementsPerMinute}
}

func (p *pacer) wait(ctx context.Context, elements int) error {
	if err := p.clock.Sleep(ctx, max(p.untilRoomFor(elements), p.restUntil.Sub(p.clock.Now()))); err != nil {
		return err
	}
	now := p.clock.Now()
	if err := p.clock.Sleep(ctx, p.limiter.ReserveN(now, 1).DelayFrom(now)); err != nil {
		return err
	}
	if p.quota > 0 {
		p.recent = append(p.recent, spending{p.clock.Now(), elements})
	}
	return nil
}

// untilRoomFor drops the oldest spendings until elements fit beside the rest,
// and gives the time until the last one dropped leaves the window.
func (p *pacer) untilRoomFor(elements int) time.Duration {
	for _, spent := range p.recent {
		elements += spent.elements
	}
	var wait time.Duration
	for elements > p.quota && len(p.recent) > 0 {
		wait = p.recent[0].at.Add(quotaWindow).Sub(p.clock.Now())
		elements -= p.recent[0].elements
		p.recent = p.recent[1:]
	}
	return max(wait, 0)
}
