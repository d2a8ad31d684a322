package stage1

import (
	"math"
	"slices"
)

// window is a range of durations over which one dual bound, which is linear in time, lies close above the front.
type window struct {
	from, to int
	*duals
	proven bool
}

const (
	// windowSpan is the least part of its upper end that a window reaches down.
	windowSpan = 0.15
	// A window reaches further while the gap from its bound to a corner is at most this many times the
	// widest in that span.
	windowGapRatio = 1.2
	// fewRoutes is how many of the shortest routes are not worth a window of their own.
	fewRoutes = 4
)

// windowUpTo solves the relaxation for the durations that end at to.
func (r *relaxation) windowUpTo(to int, known *archive, stop func() bool) *window {
	core := int(float64(to) * (1 - windowSpan))
	middle := (core + to) / 2
	if len(known.durations) > 0 {
		middle = max(middle, known.durations[0]) // the programme has no solution for too short a time
	}
	w := &window{to: to, duals: r.dualsAt(middle, stop)}
	widestGap := 0.0
	for _, c := range slices.Backward(known.corners(r.graph)) {
		gap := w.boundAt(min(c.time, to)) - c.prize
		if c.time < core && gap > widestGap*windowGapRatio {
			w.from = c.time + 1
			break
		}
		if c.time >= core {
			widestGap = max(widestGap, gap)
		}
	}
	if known.within(w.from) < fewRoutes {
		w.from = 0
	}
	return w
}

// gainToBeat is the prize − timePrice·time that a route must exceed to beat one of the window's corners.
func (w *window) gainToBeat(corners []corner) float64 {
	least := math.Inf(1)
	for _, c := range corners {
		if c.time >= w.from {
			if least = min(least, c.prize-w.timePrice*float64(w.busyBy(min(c.time, w.to)))); c.time >= w.to {
				break
			}
		}
	}
	return least - w.roundoff()
}
