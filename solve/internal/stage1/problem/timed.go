package problem

import (
	"cmp"
	"slices"

	"tourkit/internal/legs"
)

// Timed is the legs of a day that one matrix cannot state: rides, whose times depend on when one sets out, or distances
// under a limit. The instance's own legs are then lower bounds, and only [Instance.Timetable] tells what a day takes.
type Timed struct {
	Ways Ways
	// MaxWalk, where not nil, is the most that the ways may walk.
	MaxWalk *int
	// OnFoot, where not nil, is the same day with no rides. Whatever fits it fits the timed day, and is no slower there.
	OnFoot *LegSet
	// Whatever fits the timed day fits each of Relaxations, and is no slower there. Guesses are only like it.
	Relaxations, Guesses []LegSet
}

// Ways is what [legs.Day] tells of a leg.
type Ways interface {
	Ways(ways []legs.Way, from, to, depart int, choice legs.Choice) []legs.Way
	LeastWalked(from, to int) int
}

// LegSet is the fields of an [Instance] that concern its legs.
type LegSet struct {
	Legs             [][]int32
	FromStart, ToEnd []int
	MaxTravel        *int
	Timed            *Timed
}

// With is the same instance with other legs.
func (in *Instance) With(set LegSet) *Instance {
	other := *in
	other.Legs, other.FromStart, other.ToEnd, other.MaxTravel, other.Timed = set.Legs, set.FromStart, set.ToEnd, set.MaxTravel, set.Timed
	return &other
}

// progress is one way of getting to the end of a stop, or of the break that follows it.
type progress struct {
	before *progress
	way    legs.Way
	// begin is the visit's, and breakBegin is Never unless the break follows it.
	begin, breakBegin          int
	now, travel, walked, rides int
	rested                     bool
}

const (
	// rideCost is the seconds that a ride must save to be worth taking, where the day fits without it.
	rideCost = 120
	// mostWays limits those that are followed on from each stop.
	mostWays = 10
)

func (p *progress) cost() int { return p.now + rideCost*p.rides }

// timedTimetable takes each leg the usual way. Only if that breaks a rule does it try the others, which hurry or walk less.
func (in *Instance) timedTimetable(pois, begins []int) Timetable {
	t := Timetable{Begins: begins, Duration: Never, BreakAfter: NoPOI}
	var end *progress
	for _, choice := range []legs.Choice{legs.Usual, legs.Every, legs.Walking} {
		if end == nil && (choice == legs.Usual || in.Timed.OnFoot != nil) {
			end = in.follow(pois, choice)
		}
	}
	if end == nil {
		return t
	}
	t.Duration, t.Ways = end.now, make([]legs.Way, len(pois)+1)
	t.Ways[len(pois)] = end.way
	for i, p := len(pois)-1, end.before; i >= 0; i, p = i-1, p.before {
		if t.Ways[i], t.Begins[i] = p.way, p.begin; p.breakBegin < Never {
			t.BreakAfter, t.BreakBegin = i, p.breakBegin
		}
	}
	return t
}

// allowance is the most that a progress may have used, if the legs and stays still to come take the least that they can.
type allowance struct{ now, travel, walked int }

func (in *Instance) allowances(pois []int) []allowance {
	left := make([]allowance, len(pois)+1)
	most, to := allowance{in.Budget, *cmp.Or(in.MaxTravel, new(Never)), *cmp.Or(in.Timed.MaxWalk, new(Never))}, NoPOI
	for i := len(pois); i > 0; i-- {
		leg := in.LegBetween(pois[i-1], to)
		if left[i] = most; to != NoPOI {
			most.now = in.LastEnd(to, most.now) - in.Stay[to]
		}
		if most.now, most.travel = most.now-leg, most.travel-leg; in.Timed.MaxWalk != nil {
			most.walked -= in.Timed.Ways.LeastWalked(pois[i-1], to)
		}
		to = pois[i-1]
	}
	left[0] = most
	return left
}

// follow gives the end of the best day with some choice of ways, or nil.
func (in *Instance) follow(pois []int, choice legs.Choice) *progress {
	reached, from := []*progress{{rested: !in.Break.Due()}}, NoPOI
	var ways []legs.Way
	for i, most := range in.allowances(pois) {
		to := NoPOI
		if i < len(pois) {
			to = pois[i]
		}
		var next []*progress
		keep := func(p progress) {
			if p.now <= most.now && p.travel <= most.travel && p.walked <= most.walked {
				next = in.Timed.admit(next, p, in.MaxTravel != nil)
			}
		}
		for _, before := range reached {
			ways = in.Timed.Ways.Ways(ways[:0], from, to, before.now, choice)
			for _, way := range ways {
				in.goOn(before, way, to, keep)
			}
		}
		if len(next) == 0 {
			return nil
		}
		reached, from = thinned(next), to
	}
	return slices.MinFunc(reached, func(a, b *progress) int { return a.cost() - b.cost() })
}

// goOn takes a way to a POI and visits it, with the break and without.
func (in *Instance) goOn(before *progress, way legs.Way, poi int, keep func(progress)) {
	p := progress{
		before: before, way: way, breakBegin: Never, rested: before.rested,
		now: before.now + way.Seconds, travel: before.travel + way.Seconds, walked: before.walked + way.Walked, rides: before.rides + way.Rides,
	}
	if poi == NoPOI {
		if p.rested || p.now <= in.Break.Open {
			keep(p)
		}
		return
	}
	p.begin = in.Begin(poi, p.now)
	if p.now = p.begin + in.Stay[poi]; p.now > in.Budget {
		return
	}
	end := int(in.Break.endAfter(int32(p.now)))
	if p.rested || end < Never || p.now <= in.Break.Open {
		keep(p)
	}
	if !p.rested && end < Never {
		p.rested, p.breakBegin, p.now = true, end-in.Break.Length, end
		keep(p)
	}
}

// admit adds p unless another is as good, and drops those that it is as good as. Of two equals, it keeps the later break.
func (t *Timed) admit(all []*progress, p progress, limitsTravel bool) []*progress {
	covers := func(a, b *progress) bool {
		return a.rested == b.rested && a.now <= b.now && a.rides <= b.rides && (!limitsTravel || a.travel <= b.travel) && (t.MaxWalk == nil || a.walked <= b.walked)
	}
	for _, other := range all {
		if covers(other, &p) && (p.breakBegin == Never || !covers(&p, other)) {
			return all
		}
	}
	return append(slices.DeleteFunc(all, func(other *progress) bool { return covers(&p, other) }), new(p))
}

// thinned keeps, on each side of the break, the soonest way, the one that walks least, and some of every cost.
func thinned(all []*progress) (kept []*progress) {
	if len(all) <= mostWays {
		return all
	}
	slices.SortStableFunc(all, func(a, b *progress) int { return a.cost() - b.cost() })
	for _, rested := range []bool{true, false} {
		side := slices.DeleteFunc(slices.Clone(all), func(p *progress) bool { return p.rested != rested })
		if len(side) == 0 {
			continue
		}
		soonest := slices.MinFunc(side, func(a, b *progress) int { return a.now - b.now })
		nearest := slices.MinFunc(side, func(a, b *progress) int { return a.walked - b.walked })
		for i, p := range side {
			if p == soonest || p == nearest || i%(1+len(all)/mostWays) == 0 {
				kept = append(kept, p)
			}
		}
	}
	return kept
}
