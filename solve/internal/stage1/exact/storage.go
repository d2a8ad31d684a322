package exact

import (
	"slices"
	"sort"
	"sync"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
)

// storage is what a run needs most memory for. Growing it anew for each tourist would take a tenth of the time.
type storage struct {
	tree           graph.LabelTree
	current, spare *layer
	extensions     []extension
	index          []slot
	slacks         []float32
}

var storages = sync.Pool{New: func() any { return &storage{current: &layer{}, spare: &layer{}} }}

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

// keepBest discards all but the width extensions of most slack.
func (s *storage) keepBest(width int) {
	s.slacks = s.slacks[:0]
	for i := range s.extensions {
		s.slacks = append(s.slacks, s.extensions[i].slack)
	}
	slices.Sort(s.slacks)
	best := s.slacks[len(s.slacks)-width:]
	least, ties := best[0], sort.Search(width, func(i int) bool { return best[i] > best[0] })
	s.extensions = slices.DeleteFunc(s.extensions, func(e extension) bool {
		if e.slack == least {
			ties--
			return ties < 0
		}
		return e.slack < least
	})
}
