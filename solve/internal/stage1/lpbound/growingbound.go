package lpbound

import (
	"math/bits"

	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/search"
)

// growingBound moves to a larger pattern database as the search's layers widen. A label holds
// nothing of its bound, so the search goes on from where it is.
type growingBound struct {
	dualBound
	search *exact.Search
	// counted is the search's LabelCount after the last layer, and width that layer's labels.
	counted, width int
}

const (
	firstKeys = 11
	// A layer that has grown by half is worth so many rows of the database for each of its labels.
	rowsPerLabel = 16
	// Each key doubles the cost, so a step of leastNewKeys wastes little on the databases before.
	leastNewKeys = 2
)

func (p *Prover) newGrowingBound(w *window, keys int, gap float64) *growingBound {
	p.patterns.build(w.duals, keys, gap)
	return &growingBound{dualBound: newDualBound(w, p.patterns, gap), search: p.Search, counted: p.LabelCount}
}

// SetCorners comes between layers, when the bound can change.
func (b *growingBound) SetCorners(corners []search.Corner) {
	width := b.search.LabelCount - b.counted
	if keys := bits.Len(uint(rowsPerLabel*width)) - 1; 2*width > 3*b.width && keys >= len(b.patterns.keys)+leastNewKeys {
		b.grow(min(keys, depotLane), b.window.gap(corners))
	}
	b.counted, b.width = b.search.LabelCount, width
	b.dualBound.SetCorners(corners)
}

func (b *growingBound) grow(keys int, gap float64) {
	if gap > 0 && min(keys, len(keyCandidates(b.duals, gap))) > len(b.patterns.keys) {
		b.patterns.build(b.duals, keys, gap)
		b.dualBound = newDualBound(b.window, b.patterns, gap)
	}
}
