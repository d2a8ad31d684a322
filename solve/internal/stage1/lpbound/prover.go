package lpbound

import (
	"math"
	"sync"

	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/heuristic"
	"tourkit/solve/internal/stage1/search"
)

// Prover completes a front that the knapsack bound could not, window by window.
type Prover struct {
	*exact.Search
	effort     search.Effort
	known      *search.Archive
	relaxation *relaxation
	// top has only the last corner.
	top      *window
	patterns *patternDatabase
}

// patternDatabases keeps their tables from one tourist to the next, since they are large.
var patternDatabases = sync.Pool{New: func() any { return &patternDatabase{} }}

const (
	// A first beam search of each window finds most of what the front lacks, which makes its proof
	// cheaper. Where the proof fails, a wider beam finds most of the rest.
	narrowBeam, wideBeam = 100, 1500
	beamKeys             = 8
	// MaxNodes is the largest graph whose relaxation can be solved within its work.
	MaxNodes = 600
)

// keyCounts are the pattern database's sizes, to try in turn. Each costs several times the one before.
var keyCounts = []int{13, 17, 19}

// NewProver solves the relaxation for the whole budget. s must collect its routes in known.
func NewProver(s *exact.Search, known *search.Archive, e search.Effort) *Prover {
	r := newRelaxation(s.Graph, known, e.Parts)
	top := &window{from: s.Budget, to: s.Budget, duals: r.dualsAt(s.Budget, s.Stop)}
	return &Prover{Search: s, effort: e, known: known, relaxation: r, top: top}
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
	var windows []*window
	to := corners[len(corners)-1].Time
	for to >= 0 && !p.relaxation.exhausted() && !p.Stop() {
		w := p.relaxation.windowUpTo(to, p.known, p.Stop)
		p.searchWindow(w, beamKeys, narrowBeam, exact.Unlimited)
		windows, to = append(windows, w), w.from-1
	}
	p.improve()
	for i := 1; i < len(windows); i++ {
		if !windows[i].proven && !windows[i-1].proven {
			windows[i].takeFrom(windows[i-1], p.known.Corners(p.Graph))
		}
	}

	complete := to < 0
	limit := p.LabelCount + labelCap
	for _, w := range windows {
		complete = complete && p.proveWindow(w, limit)
	}
	if complete {
		return whole
	}
	for _, w := range append(windows, p.top) {
		p.searchWindow(w, keyCounts[0], wideBeam, labelCap/4)
	}
	p.improve()
	// The last corner alone is easier, and settles the best profit.
	if p.proveWindow(p.top, p.LabelCount+labelCap/4) {
		return search.Proof{Best: true, PrizeBound: math.Inf(1)}
	}
	return search.Proof{PrizeBound: p.PrizeBound()}
}

// proveWindow searches a window in full before LabelCount reaches limit, or reports that it could
// not. It moves to a larger pattern database once the search has cost as much as that would.
func (p *Prover) proveWindow(w *window, limit int) bool {
	for i, keys := range keyCounts {
		if w.proven || p.LabelCount >= limit {
			break
		}
		labels := limit - p.LabelCount
		if i+1 < len(keyCounts) && len(keyCandidates(w.duals, p.gap(w))) > keys {
			if step := labelsFor(keyCounts[i+1]); labels >= 2*step {
				labels = step
			}
		}
		p.searchWindow(w, keys, exact.Unlimited, labels)
	}
	return w.proven
}

// labelsFor is how many labels cost about as much as a pattern database.
func labelsFor(keys int) int { return 1 << keys / 4 }

func (p *Prover) gap(w *window) float64 { return w.bound - w.gainToBeat(p.known.Corners(p.Graph)) }

func (p *Prover) searchWindow(w *window, keys, width, maxLabels int) {
	if w.proven || p.Stop() {
		return
	}
	gap := p.gap(w)
	if w.proven = gap <= 0; !w.proven {
		p.patterns.build(w.duals, keys, gap)
		w.proven = p.Run(newDualBound(w, p.patterns, gap), width, maxLabels)
	}
}

func (p *Prover) improve() { heuristic.Improve(p.Graph, p.known, p.effort) }
