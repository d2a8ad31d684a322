package stage1

import "context"

// effort is what a search may spend. All its work is counted, so that its answer repeats.
type effort struct {
	labelCap, workers int
	// parts divides the work of a tourist with one day, for a front that is only a part of a trip.
	parts int
	stop  func() bool
}

func newEffort(ctx context.Context, labelCap, workers int) effort {
	return effort{labelCap, workers, 1, func() bool { return ctx.Err() != nil }}
}

// part is the effort for one of some parts, on one core.
func (e effort) part(parts int) effort { return effort{1 + e.labelCap/parts, 1, parts, e.stop} }

// fullEffortLabels is the label cap from which the annealing and the ng-routes do all their work.
const fullEffortLabels = 400_000

// share is how much of that work this effort allows.
func (e effort) share() float64 { return min(1, float64(e.labelCap)/fullEffortLabels) }

func (e effort) scale(work int) int { return int(e.share() * float64(work)) }
