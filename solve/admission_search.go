package solve

import (
	"cmp"
	"context"
	"slices"

	"tourkit"
	"tourkit/solve/internal/resolve"
	"tourkit/solve/internal/room"
	"tourkit/solve/internal/stage1"
	"tourkit/solve/internal/stage2"
)

// This file runs stage 1 again, with each POI closed whenever it has no room.

// dayInRoom is an itinerary, with the instance that it was found in and the one that knows only opening hours.
type dayInRoom struct {
	departure
	stage1.Itinerary
	narrowed, open *stage1.Instance
}

// mostRefined is how many of a tourist's starts get more than a sketch.
const mostRefined = 3

// admit finds and takes the best day or trip that has some amounts at each stop. proven is true where there is no better.
func (a *admission) admit(ctx context.Context, first int, plans []Plan, least room.Amounts, mayDegrade bool) (admitted, proven bool) {
	searches, before := a.searches[first:first+len(plans)], 0.0
	for _, s := range searches {
		before += s.bestProfit()
	}
	var days []dayInRoom
	if len(plans) == 1 {
		days, proven = a.bestDay(ctx, first, least)
	} else {
		days = a.bestTrip(ctx, first, least)
	}
	profit := 0.0
	for _, day := range days {
		profit += day.Profit
	}
	if days == nil || profit < a.minShare*before-stage1.Tolerance {
		return false, proven
	}
	own := slices.Clone(searches)
	if len(days) > 1 || profit > before+stage1.Tolerance {
		replaceFronts(searches, days, profit)
	}
	for i, day := range days {
		plans[i] = a.planInRoom(first+i, day)
	}
	if a.take(first, plans, mayDegrade) {
		return true, proven
	}
	copy(searches, own) // Its own stops collide, as two in one slot may on the last core.
	return false, false
}

func (a *admission) narrow(in *stage1.Instance, date string, start int, least room.Amounts) *stage1.Instance {
	narrowed := *in
	narrowed.Open, narrowed.Poll = a.room.Narrow(in.Open, date, start, in.Budget, least), a.poll
	return &narrowed
}

// bestDay prefers the earliest start from which a best day has no need to wait for room.
func (a *admission) bestDay(ctx context.Context, index int, least room.Amounts) (_ []dayInRoom, proven bool) {
	s := a.searches[index]
	type attempt struct {
		dayInRoom
		front stage1.Front
	}
	var attempts []*attempt
	for _, d := range s.starts() {
		in, best := a.instanceOf(d.search), d.Itineraries[len(d.Itineraries)-1]
		day := dayInRoom{d, best, a.narrow(in, a.tourists[index].Date, d.at, least), in}
		if times, fits := day.narrowed.Timetable(best.POIs); fits && times.Duration <= best.Duration && best.Profit >= s.bestProfit()-stage1.Tolerance {
			return []dayInRoom{day}, s.Complete
		}
		attempts = append(attempts, &attempt{dayInRoom: day})
	}
	profitOf := func(at *attempt) float64 {
		if len(at.front.Itineraries) == 0 {
			return -1
		}
		return at.front.Itineraries[len(at.front.Itineraries)-1].Profit
	}
	rank := func() {
		slices.SortFunc(attempts, func(x, y *attempt) int {
			if gain := profitOf(y) - profitOf(x); max(gain, -gain) > stage1.Tolerance {
				return cmp.Compare(gain, 0)
			}
			return x.at - y.at
		})
	}
	for _, at := range attempts {
		at.front = stage1.Sketch(ctx, at.narrowed, a.options.LabelCap)
	}
	rank()
	mayGain := func(at *attempt, over float64) bool {
		return !at.front.Complete && min(at.front.ProfitBound, s.ProfitBound) > over+stage1.Tolerance
	}
	for _, at := range attempts[:min(len(attempts), mostRefined)] {
		if mayGain(at, profitOf(attempts[0])) {
			at.front = stage1.RefineOn(ctx, at.narrowed, at.front, a.options.LabelCap, a.options.Workers)
		}
	}
	rank()
	best := attempts[0]
	proven = !slices.ContainsFunc(attempts, func(at *attempt) bool { return mayGain(at, profitOf(best)) })
	if len(best.front.Itineraries) == 0 {
		return nil, proven
	}
	best.Itinerary = best.front.Itineraries[len(best.front.Itineraries)-1]
	return []dayInRoom{best.dayInRoom}, proven
}

// bestTrip deals the POIs again. With a latest start it tries all the days at their first, halfway, and at the latest.
func (a *admission) bestTrip(ctx context.Context, first int, least room.Amounts) (best []dayInRoom) {
	asked := resolve.WholeTrip(a.tourists[first])
	asked.Avoid = a.searches[first].tourist.Avoid
	trips, most := []tourkit.Tourist{asked}, -1.0
	if starts := laterStarts(a.tourists[first]); starts != nil {
		trips = append(trips, notBefore(asked, starts[(len(starts)-1)/2]), notBefore(asked, *asked.LatestStart))
	}
	for _, t := range trips {
		open, narrowed := a.narrowTrip(t, least)
		plan := stage1.PlanTrip(ctx, narrowed, a.options.LabelCap, a.coresEach(1))
		if len(plan.Days) == 0 || profitOfTrip(plan) <= most+stage1.Tolerance {
			continue
		}
		best, most = nil, profitOfTrip(plan)
		for i, day := range plan.Days {
			s := &search{tourist: resolve.DayOfTrip(t, i+1)}
			best = append(best, dayInRoom{departure{s.start(), s}, day.Itineraries[len(day.Itineraries)-1], day.Instance, open[i]})
		}
	}
	return best
}

func (a *admission) narrowTrip(t tourkit.Tourist, least room.Amounts) (open []*stage1.Instance, narrowed stage1.Trip) {
	narrowed = a.model.Trip(t, a.options.scoring())
	open = slices.Clone(narrowed.Days)
	for i, in := range open {
		day := resolve.DayOfTrip(t, i+1)
		narrowed.Days[i] = a.narrow(in, day.Date, *cmp.Or(day.Start, new(0)), least)
	}
	return open, narrowed
}

// replaceFronts is for days that their fronts do not cover: a trip that was dealt again, or a day that
// beats an incomplete front. Each front is then that day alone, and only the bound is kept.
func replaceFronts(searches []*search, days []dayInRoom, profit float64) {
	bound, whole := max(profit, searches[0].ProfitBound), searches[0].trip
	if whole != nil {
		bound = max(profit, whole.profitBound)
		whole = &trip{tourist: whole.tourist, profitBound: bound}
	}
	for i, day := range days {
		if times, fits := day.open.Timetable(day.POIs); fits {
			day.Duration = times.Duration
		}
		s := &search{tourist: day.tourist, instance: day.open, trip: whole}
		if s.tourist.Start != nil {
			s.tourist.Start = &day.at
		}
		s.Itineraries, s.ProfitBound = []stage1.Itinerary{day.Itinerary}, day.Profit+(bound-profit)
		searches[i] = s
	}
}

// planInRoom writes out a day, still with no share of the network.
func (a *admission) planInRoom(index int, day dayInRoom) Plan {
	plan, candidate := a.blankPlan(index, a.scenario), &stage2.Candidate{}
	for _, poi := range day.POIs {
		candidate.Stops = append(candidate.Stops, stage2.Stop{POI: int32(poi)})
	}
	plan.Start, plan.Rerouted = day.at, !a.searches[index].onAFront(day.POIs)
	choice := stage2.Choice{Candidate: candidate, Grants: make([]stage2.Grant, len(day.POIs))}
	a.describe(&plan, &search{tourist: day.tourist, instance: day.narrowed}, choice, a.scenario)
	for i, poi := range day.POIs {
		stop := &plan.Stops[i]
		stop.WaitsForRoom = plan.Start+day.open.Begin(poi, stop.Arrive-stop.Wait-plan.Start) < stop.Arrive
	}
	return plan
}
