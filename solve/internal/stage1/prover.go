package stage1

import "math"

// prover completes a front that the knapsack bound could not, window by window.
type prover struct {
	*search
	effort     effort
	known      *archive
	relaxation *relaxation
}

const (
	// A first beam search of each window finds most of what the front lacks, which makes its proof
	// cheaper. Where the proof fails, a wider beam finds most of the rest.
	narrowBeam, wideBeam = 100, 1500
	beamKeys             = 8
	// Past maxRelaxedNodes the relaxation cannot be solved within its work.
	maxRelaxedNodes = 600
)

// keyCounts are the pattern database's sizes, to try in turn. Each costs at least ten times the one before.
var keyCounts = []int{12, 16, 19}

// topWindow has only the last corner.
func (p *prover) topWindow() *window {
	return &window{from: p.Budget, to: p.Budget, duals: p.relaxation.dualsAt(p.Budget, p.stop)}
}

// prove completes the front, or else settles its best profit, or else bounds any route's prize.
func (p *prover) prove(top *window, labelCap int) proof {
	whole := proof{complete: true, best: true, prizeBound: math.Inf(1)}
	corners := p.known.corners(p.graph)
	if len(corners) == 0 {
		return whole
	}
	var windows []*window
	to := corners[len(corners)-1].time
	for to >= 0 && !p.relaxation.exhausted() && !p.stop() {
		w := p.relaxation.windowUpTo(to, p.known, p.stop)
		p.searchWindow(w, beamKeys, narrowBeam, unlimited)
		windows, to = append(windows, w), w.from-1
	}
	p.improve()

	complete := to < 0
	limit := p.labelCount + labelCap
	for _, w := range windows {
		complete = complete && p.proveWindow(w, limit)
	}
	if complete {
		return whole
	}
	for _, w := range append(windows, top) {
		p.searchWindow(w, keyCounts[0], wideBeam, labelCap/4)
	}
	p.improve()
	// The last corner alone is easier, and settles the best profit.
	if p.proveWindow(top, p.labelCount+labelCap/4) {
		return proof{best: true, prizeBound: math.Inf(1)}
	}
	return proof{prizeBound: top.boundAt(p.Budget)}
}

// proveWindow searches a window in full before labelCount reaches limit, or reports that it could
// not. It moves to a larger pattern database once the search has cost as much as that would.
func (p *prover) proveWindow(w *window, limit int) bool {
	for i, keys := range keyCounts {
		if w.proven || p.labelCount >= limit {
			break
		}
		labels := limit - p.labelCount
		if i+1 < len(keyCounts) && len(keyCandidates(w.duals, p.gap(w))) > keys {
			if step := labelsFor(keyCounts[i+1]); labels >= 2*step {
				labels = step
			}
		}
		p.searchWindow(w, keys, unlimited, labels)
	}
	return w.proven
}

// labelsFor is how many labels cost about as much as a pattern database.
func labelsFor(keys int) int { return 1 << keys / 4 }

func (p *prover) gap(w *window) float64 { return w.bound - w.gainToBeat(p.known.corners(p.graph)) }

func (p *prover) searchWindow(w *window, keys, width, maxLabels int) {
	if w.proven || p.stop() {
		return
	}
	gap := p.gap(w)
	if w.proven = gap <= 0; !w.proven {
		p.patterns.build(w.duals, keys, gap)
		w.proven = p.run(newDualBound(w, &p.patterns, gap), width, maxLabels)
	}
}

func (p *prover) improve() { improve(p.graph, p.known, p.effort) }
