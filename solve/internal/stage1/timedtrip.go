package stage1

import (
	"context"
	"math"
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/heuristic"
	"tourkit/solve/internal/stage1/search"
)

// guessShare is the part of a trip's effort that each guess gets.
const guessShare = 4

// planTimedTrip deals out the POIs on each set of fixed legs, and keeps the deal that is best on the real times.
func planTimedTrip(ctx context.Context, trip Trip, labelCap, workers int) TripPlan {
	e := effortFor(ctx, trip.Days[0], labelCap, workers).Part(len(trip.Days))
	best, timed := TripPlan{ProfitBound: math.Inf(1)}, trip.Days[0].Timed
	settled := func() bool {
		return best.Proven || best.Days != nil && best.ProfitBound <= profitOf(best.Days)+Tolerance
	}
	try := func(set func(*Timed) LegSet, labelCap int) TripPlan {
		plan := PlanTrip(ctx, trip.with(set), labelCap, workers)
		if days := trip.retimed(plan.Days, e); days != nil && (best.Days == nil || profitOf(days) > profitOf(best.Days)+Tolerance) {
			best.Days = days
		}
		return plan
	}
	for i := 0; i < len(timed.Relaxations) && !settled(); i++ {
		plan := try(func(t *Timed) LegSet { return t.Relaxations[i] }, labelCap)
		best.ProfitBound, best.Proven = min(best.ProfitBound, plan.ProfitBound), plan.Proven && plan.Days == nil
	}
	if timed.OnFoot != nil && !settled() {
		try(func(t *Timed) LegSet { return *t.OnFoot }, labelCap)
	}
	for i := 0; i < len(timed.Guesses) && !settled(); i++ {
		try(func(t *Timed) LegSet { return t.Guesses[i] }, 1+labelCap/guessShare)
	}
	if best.Days != nil && !settled() {
		trip.takeUnvisited(best.Days, e)
	}
	if best.Proven = settled(); best.Proven && best.Days != nil {
		best.ProfitBound = max(best.ProfitBound, profitOf(best.Days))
	}
	return best
}

func (d Day) best() Itinerary { return d.Itineraries[len(d.Itineraries)-1] }

func profitOf(days []Day) (profit float64) {
	for _, day := range days {
		profit += day.best().Profit
	}
	return profit
}

// with gives each day one of its sets of legs. The days must share the legs between POIs, so those are the least of any day's.
func (t Trip) with(set func(*Timed) LegSet) Trip {
	between := set(t.Days[0].Timed).Legs
	days := make([]*Instance, len(t.Days))
	for i, day := range t.Days {
		if days[i] = day.With(set(day.Timed)); &days[i].Legs[0] != &between[0] {
			between = leastLegs(between, days[i].Legs)
		}
	}
	for _, day := range days {
		day.Legs = between
	}
	t.Days = days
	return t
}

func leastLegs(a, b [][]int32) [][]int32 {
	both := graph.Square[int32](len(a))
	for i, row := range both {
		for j := range row {
			row[j] = min(a[i][j], b[i][j])
		}
	}
	return both
}

// retimed finds each day's real front among the POIs that were dealt to it. It is nil if some day has none.
func (t Trip) retimed(dealt []Day, e search.Effort) (days []Day) {
	for i, day := range dealt {
		in := *t.Days[i]
		in.Stay, in.Must = day.Instance.Stay, day.Instance.Must
		known := heuristic.NewRetimer(&in)
		known.Add(day.Itineraries, e.Stop)
		if known.Improve(e); known.BestProfit() < 0 {
			return nil
		}
		days = append(days, Day{&in, Front{Itineraries: known.Itineraries()}})
	}
	return days
}

// takeUnvisited lets each day in turn take the POIs that were dealt to another, and that no day's best visits.
func (t Trip) takeUnvisited(days []Day, e search.Effort) {
	for i, day := range days {
		wider := *day.Instance
		wider.Stay = slices.Clone(t.Days[i].Stay)
		for j, other := range days {
			if j != i {
				t.bar(&wider, other.best().POIs)
			}
		}
		seeking := heuristic.NewRetimer(&wider)
		seeking.Add([]Itinerary{day.best()}, e.Stop)
		seeking.Improve(e)
		seekBest(&wider, seeking, math.Inf(1), e)
		better := Day{Front: Front{Itineraries: seeking.Itineraries()}}.best()
		if better.Profit <= day.best().Profit+Tolerance {
			continue
		}
		for j, other := range days {
			in := *other.Instance
			in.Stay = slices.Clone(in.Stay)
			kept := slices.Clone(other.Itineraries)
			if j == i {
				for _, poi := range better.POIs {
					in.Stay[poi] = wider.Stay[poi]
				}
				kept = append(kept, better)
			} else {
				t.bar(&in, better.POIs)
			}
			known := heuristic.NewRetimer(&in)
			known.Add(kept, func() bool { return false })
			days[j] = Day{&in, Front{Itineraries: known.Itineraries()}}
		}
	}
}

// bar keeps a day from some POIs, unless they are pinned.
func (t Trip) bar(day *Instance, pois []int) {
	for _, poi := range pois {
		if !slices.Contains(t.Pinned, poi) {
			day.Stay[poi] = Never
		}
	}
}
