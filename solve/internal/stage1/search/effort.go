package search

import "context"

// Effort is what a search may spend. All its work is counted, so that its answer repeats.
type Effort struct {
	LabelCap, Workers int
	// Parts divides the work of a tourist with one day, for a front that is only a part of a trip.
	Parts int
	Stop  func() bool
}

// NewEffort is the effort for a tourist with one day. It stops once ctx ends.
func NewEffort(ctx context.Context, labelCap, workers int) Effort {
	return Effort{labelCap, workers, 1, func() bool { return ctx.Err() != nil }}
}

// Part is the effort for one of some parts, on one core.
func (e Effort) Part(parts int) Effort { return Effort{1 + e.LabelCap/parts, 1, parts, e.Stop} }

// FullEffortLabels is the label cap from which the annealing and the ng-routes do all their work.
const FullEffortLabels = 400_000

// Share is how much of the full work this effort allows.
func (e Effort) Share() float64 { return min(1, float64(e.LabelCap)/FullEffortLabels) }

// Scale cuts some work down to this effort's share.
func (e Effort) Scale(work int) int { return int(e.Share() * float64(work)) }
