package stage1

import (
	"math"
	"slices"
)

// timedProver searches a front under the bounds of a [timedRelaxation].
type timedProver struct {
	*search
	known      *archive
	relaxation *timedRelaxation
	effort     effort
	// top is the bound for the whole budget, while the labels are still its own.
	top *timedBound
}

const (
	// topWork is for the best profit, and frontWork for the rest of the front. Each takes under a second.
	topWork, frontWork = 350_000_000, 250_000_000
	// timedBeam is the width of a beam search.
	timedBeam = 300
	// timedWindowSpan is the part of its upper end that a window reaches down.
	timedWindowSpan = 0.12
	// The best profit is searched for once the bound is within searchGap of it.
	searchGap = 0.1
)

// proveBest bounds the prize of any route, and proves the best one where it can.
func (p *timedProver) proveBest() proof {
	t := p.relaxation
	t.guess(p.known.best().routes)
	d := t.descend([]corner{{time: p.Budget}}, p.effort.scale(topWork))
	proven := proof{prizeBound: d.bound}
	toBeat := func() float64 { return p.toBeat(p.known.best().prize) }
	proven.best = p.n <= smallGraph && !math.IsInf(d.bound, 0) && p.searchUnder(d, true)
	for !proven.best && d.tighten(toBeat(), p.stop) {
		proven.prizeBound = min(proven.prizeBound, d.bound)
		proven.best = d.bound-toBeat() <= searchGap*(d.bound-p.floor) && p.searchUnder(d, true)
	}
	if !proven.best && !math.IsInf(d.bound, 0) {
		p.top = newTimedBound(t.routes[0], &t.penalties, true)
		proven.best = d.bound <= toBeat() || p.run(p.top, timedBeam, p.effort.labelCap)
	}
	return proven
}

// retryBest searches under the last bound again, for when the known front has risen since.
func (p *timedProver) retryBest() bool {
	return p.top != nil && p.run(p.top, unlimited, p.effort.labelCap/4)
}

// searchUnder reports whether it searched everything. A beam search goes first, to raise the corners.
// The full search may cost as much as the last round of subgradient steps.
func (p *timedProver) searchUnder(d *descent, single bool) bool {
	bound, before := newTimedBound(d.routes[0], &d.penalties, single), p.labelCount
	done := p.run(bound, timedBeam, p.effort.labelCap) || p.run(bound, unlimited, min(p.effort.labelCap, max(fewLabels, d.roundWork/labelWork)))
	bound.work += labelWork * (p.labelCount - before)
	return done
}

// labelWork is what a label of the exact search costs, in the labelling's work. fewLabels are always worth a try.
const labelWork, fewLabels = 400, 30_000

// proveFront searches each window of durations in turn, from the longest, and reports whether it searched them all.
func (p *timedProver) proveFront() bool {
	maxWork := p.relaxation.work() + p.effort.scale(frontWork)
	p.top = nil
	for to := p.Budget; to >= 0; {
		corners, below := lastCorners(p.known.corners(p.graph), to)
		if len(corners) == 0 {
			return true
		}
		d := p.relaxation.descend(corners, maxWork)
		for d.bound > 0 && (math.IsInf(d.bound, 1) || !p.searchUnder(d, false)) {
			if !d.tighten(0, p.stop) {
				return false
			}
		}
		to = below
	}
	return true
}

// lastCorners lists the corners of the window that ends at to, and gives the end of the window below it.
func lastCorners(corners []corner, to int) (window []corner, below int) {
	if beyond := slices.IndexFunc(corners, func(c corner) bool { return c.time >= to }); beyond >= 0 {
		corners = corners[:beyond+1]
		corners[beyond].time = to
	}
	first := len(corners) - 1
	for first > 0 && float64(corners[first-1].time) > float64(corners[len(corners)-1].time)*(1-timedWindowSpan) {
		first--
	}
	if first < fewRoutes {
		return corners, -1
	}
	return corners[first:], corners[first-1].time
}
