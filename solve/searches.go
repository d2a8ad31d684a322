package solve

import (
	"cmp"
	"encoding/json"
	"runtime"
	"slices"

	"tourkit"
	"tourkit/solve/internal/stage1"
)

// search is one tourist's stage 1, or one day's of their trip.
type search struct {
	tourist tourkit.Tourist
	// instance is nil once it is dropped; [Fronts.instanceOf] gives it either way.
	instance *stage1.Instance
	dropped  *dropped
	stage1.Front
	// obstacle is why the front is empty.
	obstacle string
	// trip is set for each day of a trip of two or more.
	trip *trip
}

// distinctSearches lists the shortest budgets, which are the quickest to search, first. A trip's
// first day stands for all of them.
func (f *Fronts) distinctSearches() []*search {
	var distinct []*search
	byWishes := map[string]*search{}
	for i, t := range f.tourists {
		t.ID, t.Trip, t.Apps, t.Party = "", "", nil, 0
		wishes, _ := json.Marshal(t) // a resolved tourist has no NaN
		s := byWishes[string(wishes)]
		if s == nil {
			s = &search{tourist: t}
			if byWishes[string(wishes)] = s; t.Day <= 1 {
				distinct = append(distinct, s)
			}
			f.joinTrip(s, i)
		}
		f.searches = append(f.searches, s)
	}
	seconds := func(s *search) int { return s.tourist.Budget * max(1, s.tourist.Days) }
	slices.SortStableFunc(distinct, func(a, b *search) int { return cmp.Compare(seconds(a), seconds(b)) })
	return distinct
}

// joinTrip adds the new search of the tourist at some index to its trip, if it has one.
func (f *Fronts) joinTrip(s *search, index int) {
	switch t := s.tourist; {
	case t.Days <= 1:
		return
	case t.Day == 1:
		s.trip = &trip{tourist: wholeTrip(t)}
	default:
		s.trip = f.searches[index-1].trip
	}
	s.trip.days = append(s.trip.days, s)
}

// coresEach shares out the cores that so few searches would leave idle.
func (f *Fronts) coresEach(searches int) int {
	return max(1, cmp.Or(f.options.Workers, runtime.GOMAXPROCS(0))/searches)
}
