package ngbound

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
)

// Prover searches a front under the bounds of a [relaxation].
type Prover struct {
	*exact.Search
	known      *search.Archive
	relaxation *relaxation
	effort     search.Effort
	// top is the bound for the whole budget, while the labels are still its own.
	top *completionBound
}

const (
	// topWork is for the best profit, and frontWork for the rest of the front. Each takes under a second.
	topWork, frontWork = 300_000_000, 200_000_000
	// beamWidth is the width of a beam search.
	beamWidth = 300
	// timedWindowSpan is the part of its upper end that a window reaches down.
	timedWindowSpan = 0.12
	// The shortest fewRoutes are not worth a window to themselves.
	fewRoutes = 4
	// The best profit is searched for once the bound is within searchGap of it.
	searchGap = 0.1
)

// NewProver gives nil where the day cannot be labelled. s must collect its routes in known.
func NewProver(s *exact.Search, known *search.Archive, day *graph.Pool, e search.Effort) *Prover {
	relaxation := newRelaxation(day, e)
	if relaxation == nil {
		return nil
	}
	return &Prover{Search: s, known: known, relaxation: relaxation, effort: e}
}

// Routes lists the best ng-route of each run so far. They may repeat nodes.
func (p *Prover) Routes() [][]int { return p.relaxation.seen }

// ProveBest bounds the prize of any route, and proves the best one where it can.
func (p *Prover) ProveBest() search.Proof {
	t := p.relaxation
	toBeat := func() float64 { return p.ToBeat(p.known.Best().Prize) }
	d := t.approach(p.known.Best().Routes, toBeat(), p.effort.Scale(topWork))
	proven := search.Proof{PrizeBound: math.Inf(1)}
	for more := !math.IsInf(d.bound, 1); more; more = !proven.Best && d.tighten(toBeat()) {
		proven.PrizeBound = min(proven.PrizeBound, d.bound)
		proven.Best = d.bound <= toBeat() || (p.N <= graph.Small || d.bound-toBeat() <= searchGap*(d.bound-p.Floor)) && p.searchUnder(d, true)
	}
	if !proven.Best && !math.IsInf(d.bound, 0) {
		p.top = newCompletionBound(t.routes[0], &t.penalties, true)
		proven.Best = d.bound <= toBeat() || p.Run(p.top, beamWidth, p.effort.LabelCap)
	}
	return proven
}

// RetryBest searches under the last bound again, for when the known front has risen since.
func (p *Prover) RetryBest() bool {
	return p.top != nil && p.Run(p.top, exact.Unlimited, p.effort.LabelCap/4)
}

// searchUnder reports whether it searched everything. A beam search goes first, to raise the corners.
// The full search may cost as much as the last round of the descent.
func (p *Prover) searchUnder(d *descent, single bool) bool {
	bound, before := newCompletionBound(d.routes[0], &d.penalties, single), p.LabelCount
	done := p.Run(bound, beamWidth, p.effort.LabelCap) || p.Run(bound, exact.Unlimited, min(p.effort.LabelCap, max(fewLabels, d.roundWork/labelWork)))
	bound.work += labelWork * (p.LabelCount - before)
	return done
}

// labelWork is what a label of the exact search costs, in the labelling's work. fewLabels are always worth a try.
const labelWork, fewLabels = 400, 30_000

// ProveFront searches each window of durations in turn, from the longest, and reports whether it searched them all.
func (p *Prover) ProveFront() bool {
	maxWork := p.relaxation.work() + p.effort.Scale(frontWork)
	p.top = nil
	for to := p.Budget; to >= 0; {
		corners, below := lastCorners(p.known.Corners(p.Graph), to)
		if len(corners) == 0 {
			return true
		}
		d := p.relaxation.descend(corners, maxWork)
		for d.bound > 0 && (math.IsInf(d.bound, 1) || !p.searchUnder(d, false)) {
			if !d.tighten(0) {
				return false
			}
		}
		to = below
	}
	return true
}

// lastCorners lists the corners of the window that ends at to, and gives the end of the window below it.
func lastCorners(corners []search.Corner, to int) (window []search.Corner, below int) {
	if beyond := slices.IndexFunc(corners, func(c search.Corner) bool { return c.Time >= to }); beyond >= 0 {
		corners = corners[:beyond+1]
		corners[beyond].Time = to
	}
	first := len(corners) - 1
	for first > 0 && float64(corners[first-1].Time) > float64(corners[len(corners)-1].Time)*(1-timedWindowSpan) {
		first--
	}
	if first < fewRoutes {
		return corners, -1
	}
	return corners[first:], corners[first-1].Time
}
