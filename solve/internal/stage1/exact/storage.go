package exact

import (
	"slices"
	"sync"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
)

// storage is what a run needs most memory for. Growing it anew for each tourist would take a tenth of the time.
type storage struct {
	tree          graph.LabelTree
	current, next *layer
	slacks        []float32
}

var storages = sync.Pool{New: func() any { return &storage{current: &layer{}, next: &layer{}} }}

type arrival struct {
	problem.Clock
	parent int32 // in the label tree
	rank   graph.Rank
}

// dominates heeds the rank, since a wait can bring a later path level again.
func (a *arrival) dominates(other *arrival) bool {
	return a.rank <= other.rank && a.Dominates(other.Clock)
}

// withArrival keeps the undominated among some arrivals and one more.
func withArrival(rivals []arrival, a arrival) []arrival {
	kept := rivals[:0]
	for _, rival := range rivals {
		if rival.dominates(&a) {
			return rivals // so a dominates none of them, and none has moved
		}
		if !a.dominates(&rival) {
			kept = append(kept, rival)
		}
	}
	return append(kept, a)
}

// keepBest discards all but the width labels of most slack in the current layer.
func (s *storage) keepBest(width int) {
	labels := s.current.labels
	s.slacks = s.slacks[:0]
	for _, l := range labels {
		s.slacks = append(s.slacks, l.slack)
	}
	slices.Sort(s.slacks)
	least := s.slacks[len(labels)-width]
	ties := 0
	for _, slack := range s.slacks[len(labels)-width:] {
		if slack == least {
			ties++
		}
	}
	for i := range labels {
		if labels[i].slack == least && ties > 0 {
			ties--
		} else if labels[i].slack <= least {
			labels[i].slack = discarded
		}
	}
}
