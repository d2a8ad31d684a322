package lpbound

import (
	"math"
	"sync"

	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/search"
)

// Prover completes a front that the knapsack bound could not, window by window.
type Prover struct {
	*exact.Search
	known      *search.Archive
	relaxation *relaxation
	// top has only the last corner.
	top      *window
	patterns *patternDatabase
}

// patternDatabases keeps their tables from one tourist to the next, since they are large.
var patternDatabases = sync.Pool{New: func() any { return &patternDatabase{} }}

// MaxNodes is the largest graph whose relaxation can be solved within its work.
const MaxNodes = 600

// NewProver solves the relaxation for the whole budget. s must collect its routes in known.
func NewProver(s *exact.Search, known *search.Archive, e search.Effort) *Prover {
	r := newRelaxation(s.Graph, known, e.Parts)
	top := &window{from: s.Budget, to: s.Budget, duals: r.dualsAt(s.Budget, s.Stop)}
	return &Prover{Search: s, known: known, relaxation: r, top: top}
}

// PrizeBound is at least any route's prize.
func (p *Prover) PrizeBound() float64 { return p.top.boundAt(p.Budget) }

// Prove completes the front, or else settles its best profit, or else bounds any route's prize.
func (p *Prover) Prove(labelCap int) search.Proof {
	p.patterns = patternDatabases.Get().(*patternDatabase)
	defer patternDatabases.Put(p.patterns)
	whole := search.Proof{Complete: true, Best: true, PrizeBound: math.Inf(1)}
	corners := p.known.Corners(p.Graph)
	if len(corners) == 0 {
		return whole
	}
	windows := p.windowsUpTo(corners[len(corners)-1].Time)
	complete := windows != nil || corners[len(corners)-1].Time < 0
	limit := p.LabelCount + labelCap
	for _, w := range windows {
		complete = complete && p.proveWindow(w, limit)
	}
	if complete {
		return whole
	}
	// The last corner alone is easier, and settles the best profit.
	if p.proveWindow(p.top, p.LabelCount+labelCap/4) {
		return search.Proof{Best: true, PrizeBound: math.Inf(1)}
	}
	return search.Proof{PrizeBound: p.PrizeBound()}
}

// windowsUpTo covers the durations up to one, from the longest. It gives nil if the relaxation's work runs out first.
func (p *Prover) windowsUpTo(to int) (windows []*window) {
	for to >= 0 {
		if p.relaxation.exhausted() || p.Stop() {
			return nil
		}
		w := p.relaxation.windowUpTo(to, p.known, p.Stop)
		if len(windows) > 0 {
			w.takeFrom(windows[len(windows)-1], p.known.Corners(p.Graph))
		}
		windows, to = append(windows, w), w.from-1
	}
	return windows
}

// proveWindow searches a window in full before LabelCount reaches limit, or reports that it could not.
func (p *Prover) proveWindow(w *window, limit int) bool {
	if p.LabelCount >= limit || p.Stop() {
		return false
	}
	gap := w.gap(p.known.Corners(p.Graph))
	return gap <= 0 || p.Run(p.newGrowingBound(w, firstKeys, gap), exact.Unlimited, limit-p.LabelCount)
}
