package solve

import (
	"cmp"
	"context"
	"encoding/json"
	"math/big"
	"runtime"

	"tourkit"
	"tourkit/solve/internal/resolve"
	"tourkit/solve/internal/stage1"
	"tourkit/solve/internal/unplanned"
)

// search is one tourist's stage 1, or one day's of their trip.
type search struct {
	tourist tourkit.Tourist
	// instance is nil once it is dropped; [Fronts.instanceOf] gives it either way.
	instance *stage1.Instance
	dropped  *dropped
	stage1.Front
	// named, if set, gives by id a front that begins with this one, and that other searches share.
	named func() []Itinerary
	// obstacle is why the front is empty.
	obstacle string
	// full is the POI that is too small for the party, where that is the obstacle.
	full string
	// tourist avoids both ownAvoid, as they asked, and what is tooSmall.
	ownAvoid []string
	tooSmall tooSmall
	// trip is set for each day of a trip of two or more.
	trip *trip
	// later has a search for each later start, where that matters. An unexplained one gives no obstacle.
	later       []*search
	unexplained bool
	// departures and startMatters are set by [Fronts.overStarts].
	departures   []departure
	startMatters bool
}

// distinctSearches gives equal tourists one search. A trip's first day stands for all of them.
func (f *Fronts) distinctSearches() []*search {
	var distinct []*search
	byWishes := map[string]*search{}
	searchFor := func(t tourkit.Tourist, small tooSmall) (s *search, isNew bool) {
		f.poll.Check()
		wishes, _ := json.Marshal(t) // a resolved tourist has no NaN
		if s = byWishes[string(wishes)]; s != nil {
			return s, false
		}
		s = newSearch(t, small)
		if byWishes[string(wishes)], s.unexplained = s, true; t.Day <= 1 {
			distinct = append(distinct, s)
		}
		return s, true
	}
	for i, t := range f.tourists {
		small := f.tooSmall[t.People()]
		if t.ID, t.Trip, t.Apps = "", "", nil; len(small) == 0 {
			t.Party = 0
		}
		s, isNew := searchFor(t, small)
		if s.unexplained = false; isNew {
			f.joinTrip(s, i)
		}
		if isNew && s.trip == nil && f.startMatters(t) {
			for _, at := range laterStarts(t) {
				t.Start, t.LatestStart = &at, nil
				later, _ := searchFor(t, small)
				s.later = append(s.later, later)
			}
		}
		f.searches = append(f.searches, s)
	}
	return distinct
}

// joinTrip adds the new search of the tourist at some index to its trip, if it has one.
func (f *Fronts) joinTrip(s *search, index int) {
	switch t := s.tourist; {
	case t.Days <= 1:
		return
	case t.Day == 1:
		s.trip = &trip{tourist: resolve.WholeTrip(t)}
	default:
		s.trip = f.searches[index-1].trip
	}
	s.trip.days = append(s.trip.days, s)
}

// coresEach shares out the cores that so few searches would leave idle.
func (f *Fronts) coresEach(searches int) int {
	return max(1, cmp.Or(f.options.Workers, runtime.GOMAXPROCS(0))/searches)
}

func (s *search) start() int {
	if s.tourist.Start == nil {
		return 0
	}
	return *s.tourist.Start
}

func (s *search) bestProfit() float64 { return s.Itineraries[len(s.Itineraries)-1].Profit }

// settle gives a search its front, and the reason if that is empty.
func (f *Fronts) settle(ctx context.Context, s *search, in *stage1.Instance, front stage1.Front) {
	s.instance, s.Front = in, front
	defer f.drop(s)
	if len(s.Itineraries) > 0 || s.unexplained {
		return
	}
	if s.obstacle, s.full = f.wantOfRoom(ctx, s, s.tourist); s.obstacle == "" {
		s.obstacle = f.explainer().WhyNoDay(ctx, unplanned.Day{Tourist: s.tourist, Instance: in, Proven: s.Complete})
	}
}

// An instance has four arrays as long as the city. Past mostKeptCells, as tourists × POIs, each is
// dropped after use and made again when it is needed.
var mostKeptCells = 1 << 22

// dropped is what must be known to make a search's instance again.
type dropped struct {
	// A day of a trip has its own must-visits, and a bit for each POI that it may not visit.
	must   []int
	barred big.Int
}

// drop frees a search's instance, if the cohort is too large to keep them.
func (f *Fronts) drop(s *search) {
	if s.instance == nil {
		return
	}
	if s.instance.Poll = nil; f.keepsInstances { // the instance outlasts the call
		return
	}
	s.instance, s.dropped = nil, droppedFrom(s.instance, s.trip != nil)
}

func droppedFrom(in *stage1.Instance, ofTrip bool) *dropped {
	d := &dropped{must: in.Must}
	for poi, stay := range in.Stay {
		if ofTrip && stay == stage1.Never {
			d.barred.SetBit(&d.barred, poi, 1)
		}
	}
	return d
}

// instanceOf is nil for a tourist whose constraints conflict.
func (f *Fronts) instanceOf(s *search) *stage1.Instance {
	if s.instance != nil || s.dropped == nil {
		return s.instance
	}
	in := f.model.Instance(s.tourist, f.options.scoring())
	in.Must = s.dropped.must
	for poi := range s.dropped.barred.BitLen() {
		if s.dropped.barred.Bit(poi) == 1 {
			in.Stay[poi] = stage1.Never
		}
	}
	return in
}
