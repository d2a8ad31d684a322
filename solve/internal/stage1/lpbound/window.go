package lpbound

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage1/search"
)

// window is a range of durations over which one dual bound, which is linear in time, lies close above the front.
type window struct {
	from, to int
	*duals
}

const (
	// windowSpan is the least part of its upper end that a window reaches down. It reaches further while that
	// does not widen the gap from its bound to a corner, with which the labels grow steeply.
	windowSpan = 0.15
	// A shorter corner has fewer paths, so its gap may be wider, by this power of how much shorter it is.
	widening = 0.3
	// The shortest fewRoutes are not worth a window to themselves.
	fewRoutes = 10
)

// windowUpTo solves the relaxation for the durations that end at to.
func (r *relaxation) windowUpTo(to int, known *search.Archive, stop func() bool) *window {
	core := int(float64(to) * (1 - windowSpan))
	middle := (2*core + to) / 3
	if len(known.Durations) > 0 {
		middle = max(middle, known.Durations[0]) // the programme has no solution for too short a time
	}
	w := &window{to: to, duals: r.dualsAt(middle, stop)}
	widestGap := 0.0
	for _, c := range slices.Backward(known.Corners(r.Graph)) {
		gap := w.boundAt(min(c.Time, to)) - c.Prize
		if c.Time < core && gap > widestGap*math.Pow(float64(core)/float64(c.Time+1), widening) {
			w.from = c.Time + 1
			break
		}
		if c.Time >= core {
			widestGap = max(widestGap, gap)
		}
	}
	if known.Within(w.from) < fewRoutes {
		w.from = 0
	}
	return w
}

// takeFrom moves the boundary up, past the corners of the window above that are nearer to this one's bound or do not widen its gap.
func (w *window) takeFrom(above *window, corners []search.Corner) {
	gap := w.gap(corners)
	for _, c := range corners {
		if c.Time < above.from {
			continue
		}
		if c.Time >= above.to || w.boundAt(c.Time) > max(c.Prize+gap, above.boundAt(c.Time)) {
			return
		}
		w.to, above.from = c.Time, c.Time+1
	}
}

// threshold is the prize − timePrice·time that a route must exceed, to beat any corner of a window
// that is still ahead of a path that has been busy for up to some time.
type threshold struct {
	busy int
	gain float64
}

// thresholdsOf rise in both time and gain. A front is furthest below its bound at its short end, and
// so only short paths need be searched that widely.
func (w *window) thresholdsOf(corners []search.Corner) (thresholds []threshold) {
	for _, c := range corners {
		if c.Time < w.from {
			continue
		}
		busy := w.BusyBy(min(c.Time, w.to))
		gain := c.Prize - w.timePrice*float64(busy) - w.roundoff()
		for len(thresholds) > 0 && thresholds[len(thresholds)-1].gain >= gain {
			thresholds = thresholds[:len(thresholds)-1]
		}
		if thresholds = append(thresholds, threshold{busy, gain}); c.Time >= w.to {
			break
		}
	}
	return thresholds
}

func notPassed(thresholds []threshold, busy int) []threshold {
	for len(thresholds) > 0 && thresholds[0].busy < busy {
		thresholds = thresholds[1:]
	}
	return thresholds
}

// gap is the distance from the duals' bound down to the lowest threshold.
func (w *window) gap(corners []search.Corner) float64 {
	if thresholds := w.thresholdsOf(corners); len(thresholds) > 0 {
		return w.bound - thresholds[0].gain
	}
	return math.Inf(-1)
}
