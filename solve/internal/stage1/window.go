package stage1

import (
	"math"
	"slices"
)

// window is a range of durations, over which one tariff's line lies close above the front.
type window struct {
	from, to int
	*tariff
	proven bool
}

const (
	// windowSpan is the least part of its upper end that a window reaches down.
	windowSpan = 0.15
	// A window reaches further while corners lie at most this much deeper under its line.
	windowDepth = 1.2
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
	w := &window{to: to, tariff: r.tariffAt(middle, stop)}
	deepest := 0.0
	for _, c := range slices.Backward(known.corners(r.graph)) {
		depth := w.ceiling(min(c.time, to)) - c.worth
		if c.time < core && depth > deepest*windowDepth {
			w.from = c.time + 1
			break
		}
		if c.time >= core {
			deepest = max(deepest, depth)
		}
	}
	if known.within(w.from) < fewRoutes {
		w.from = 0
	}
	return w
}

// bar is the gain, worth − slope·time, that a route must exceed to beat one of the window's corners.
func (w *window) bar(corners []corner) float64 {
	bar := math.Inf(1)
	for _, c := range corners {
		if c.time >= w.from {
			if bar = min(bar, c.worth-w.slope*float64(min(c.time, w.to))); c.time >= w.to {
				break
			}
		}
	}
	return bar - w.room()
}
