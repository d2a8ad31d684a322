package solve

import (
	"context"
	"fmt"
	"slices"

	"tourkit"
	"tourkit/internal/words"
	"tourkit/solve/internal/resolve"
	"tourkit/solve/internal/stage1"
)

// This file is stage 1 for tourists who have a latest start.

// startStep is the seconds between the starts on offer, which lie on the clock's quarter hours.
const startStep = 15 * 60

// departure is a start on offer, with the search that holds for it. Where the clock changes nothing, all share one.
type departure struct {
	at int
	*search
}

// laterStarts lists the quarter hours after a tourist's start and before their latest, and then that.
func laterStarts(t tourkit.Tourist) (starts []int) {
	if t.Start == nil || t.LatestStart == nil || *t.LatestStart <= *t.Start {
		return nil
	}
	for at := (*t.Start/startStep + 1) * startStep; at < *t.LatestStart; at += startStep {
		starts = append(starts, at)
	}
	return append(starts, *t.LatestStart)
}

// startMatters reports whether a later start could change a tourist's front.
func (f *Fronts) startMatters(t tourkit.Tourist) bool {
	return t.LatestStart != nil && t.Start != nil && *t.LatestStart > *t.Start && f.model.FollowsClock(t)
}

// withLatestStart gives a copy of some tourists, with the cohort's latest start for those who state none.
func (c Cohort) withLatestStart(tourists []tourkit.Tourist) []tourkit.Tourist {
	if c.LatestStart == nil {
		return tourists
	}
	tourists = slices.Clone(tourists)
	for i, t := range tourists {
		if t.LatestStart == nil && (t.Start == nil || *t.Start <= *c.LatestStart) {
			tourists[i].LatestStart = c.LatestStart
		}
	}
	return tourists
}

// joinStarts follows the searches. It gives each tourist who has later starts one search that stands for them all.
func (f *Fronts) joinStarts() {
	joined := map[*search]*search{}
	for i, s := range f.searches {
		if f.tourists[i].LatestStart == nil {
			continue
		}
		if f.poll.Check(); joined[s] == nil {
			joined[s] = f.overStarts(s, f.tourists[i])
		}
		f.searches[i] = joined[s]
	}
}

// overStarts is the search of the earliest start with the best profit. Its proof and its bound cover all the starts.
func (f *Fronts) overStarts(first *search, t tourkit.Tourist) *search {
	departures := f.departuresOf(first, t)
	best := departures[0]
	complete, bound := true, 0.0
	for _, d := range departures {
		complete, bound = complete && d.Complete, max(bound, d.ProfitBound)
		if first.trip != nil && d.search == first {
			best = d // the POIs were dealt for this one
			break
		}
		if first.trip == nil && len(d.Itineraries) > 0 && (len(best.Itineraries) == 0 || d.bestProfit() > best.bestProfit()+stage1.Tolerance) {
			best = d
		}
	}
	s := *best.search
	s.tourist.Start, s.Complete, s.ProfitBound, s.startMatters = &best.at, complete, bound, f.startMatters(t)
	if len(s.Itineraries) > 0 {
		s.departures = slices.DeleteFunc(departures, func(d departure) bool { return len(d.Itineraries) == 0 })
	} else if s.startMatters && s.trip == nil {
		s.obstacle = fmt.Sprintf("no start from %s to %s will do; at %[1]s, %[3]s", words.Clock(*t.Start), words.Clock(*t.LatestStart), s.obstacle)
	}
	return &s
}

// departuresOf lists a tourist's starts in order. It leaves out those that would set aside more assumed hours than another needs to.
func (f *Fronts) departuresOf(first *search, t tourkit.Tourist) (departures []departure) {
	for i, at := range slices.Concat([]int{*t.Start}, laterStarts(t)) {
		switch {
		case at == first.start() || !f.startMatters(t) || first.trip != nil && len(first.Itineraries) == 0:
			departures = append(departures, departure{at, first})
		case first.trip != nil:
			departures = append(departures, departure{at, f.dealtDayAt(first, at)})
		default:
			departures = append(departures, departure{at, first.later[i-1]})
		}
	}
	fitting := slices.DeleteFunc(slices.Clone(departures), func(d departure) bool { return len(d.Itineraries) == 0 })
	if len(fitting) == 0 || f.model.Waivable(t) == nil {
		return departures
	}
	waived := func(s *search) []int { return f.model.Waived(s.tourist, f.options.scoring()) }
	fewest := waived(first)
	if first.trip == nil {
		fewest = waived(slices.MinFunc(fitting, func(a, b departure) int { return len(waived(a.search)) - len(waived(b.search)) }).search)
	}
	return slices.DeleteFunc(departures, func(d departure) bool { return len(d.Itineraries) > 0 && !slices.Equal(waived(d.search), fewest) })
}

// dealtDayAt is a day of a trip at another start. It keeps its POIs, and those of its itineraries that still fit.
func (f *Fronts) dealtDayAt(day *search, at int) *search {
	s := *day
	s.tourist.Start, s.instance, s.dropped, s.Itineraries = &at, nil, droppedFrom(f.instanceOf(day), true), nil
	in := f.instanceOf(&s)
	begins := make([]int, len(in.Stay))
	for _, it := range day.Itineraries {
		if _, fits := in.Schedule(it.POIs, begins); fits {
			s.Itineraries = append(s.Itineraries, it)
		}
	}
	s.instance = in
	f.drop(&s)
	return &s
}

// dealTrip plans a trip. Where the start matters, it takes the best of three: with all its days at their first start,
// halfway, and at the latest. The bound is then one that holds for any starts.
func (f *Fronts) dealTrip(ctx context.Context, t *trip, workers int) (stage1.Trip, stage1.TripPlan) {
	scoring, asked := f.options.scoring(), t.tourist
	days := f.model.Trip(asked, scoring)
	plan := stage1.PlanTrip(ctx, days, f.options.LabelCap, workers)
	earliest := -1
	for _, s := range t.days {
		if f.startMatters(s.tourist) && (earliest < 0 || s.start() < earliest) {
			earliest = s.start()
		}
	}
	if earliest < 0 {
		return days, plan
	}
	bound, nothingFits := f.boundAtAnyTime(ctx, asked, days, workers)
	starts := laterStarts(tourkit.Tourist{Start: &earliest, LatestStart: asked.LatestStart})
	for _, at := range slices.Compact([]int{starts[(len(starts)-1)/2], *asked.LatestStart}) {
		waived := len(f.model.Waived(t.tourist, scoring))
		if nothingFits || len(plan.Days) > 0 && (ctx.Err() != nil || waived == 0 && profitOfTrip(plan) >= bound-stage1.Tolerance) {
			break
		}
		later := notBefore(asked, at)
		laterDays := f.model.Trip(later, scoring)
		other := stage1.PlanTrip(ctx, laterDays, f.options.LabelCap, workers)
		spared := waived - len(f.model.Waived(later, scoring))
		if len(other.Days) > 0 && (len(plan.Days) == 0 || spared > 0 || spared == 0 && profitOfTrip(other) > profitOfTrip(plan)+stage1.Tolerance) {
			t.tourist, days, plan = later, laterDays, other
		}
	}
	for i, s := range t.days {
		s.tourist = resolve.DayOfTrip(t.tourist, i+1)
	}
	plan.Proven = nothingFits || len(plan.Days) > 0 && profitOfTrip(plan) >= bound-stage1.Tolerance
	if plan.ProfitBound = bound; plan.Proven {
		plan.ProfitBound = max(bound, profitOfTrip(plan)) // they differ by rounding
	}
	return days, plan
}

func profitOfTrip(plan stage1.TripPlan) (profit float64) {
	for _, day := range plan.Days {
		profit += day.Front.Itineraries[len(day.Front.Itineraries)-1].Profit
	}
	return profit
}

// notBefore is a trip none of whose days sets out before some time.
func notBefore(trip tourkit.Tourist, at int) tourkit.Tourist {
	if trip.Start != nil {
		trip.Start = new(max(at, *trip.Start))
	}
	trip.TripDays = slices.Clone(trip.TripDays)
	for i, day := range trip.TripDays {
		trip.TripDays[i].Start = new(max(at, *day.Start))
	}
	return trip
}

// boundAtAnyTime bounds a trip's profit by that of one with no opening hours and no break. One that rides
// needs a clock, so its bound is the profit of all the POIs.
func (f *Fronts) boundAtAnyTime(ctx context.Context, t tourkit.Tourist, days stage1.Trip, workers int) (bound float64, nothingFits bool) {
	if t.Transit {
		for poi := range f.model.POIs {
			most := 0.0
			for _, day := range days.Days {
				most = max(most, day.Profit[poi])
			}
			if bound += most; slices.Contains(days.Pinned, poi) {
				bound += most * float64(len(days.Days)-1)
			}
		}
		return bound, false
	}
	t.Start, t.Break, t.TripDays = nil, nil, slices.Clone(t.TripDays)
	for i := range t.TripDays {
		t.TripDays[i].Start, t.TripDays[i].Break = nil, nil
	}
	plan := stage1.PlanTrip(ctx, f.model.Trip(t, f.options.scoring()), f.options.LabelCap, workers)
	return plan.ProfitBound, plan.Proven && len(plan.Days) == 0
}

// starts lists those on offer, which for most tourists is their own alone.
func (s *search) starts() []departure {
	if s.departures == nil {
		return []departure{{s.start(), s}}
	}
	return s.departures
}

// onAFront reports whether an itinerary is on the front of any start.
func (s *search) onAFront(pois []int) bool {
	return slices.ContainsFunc(s.starts(), func(d departure) bool {
		return slices.ContainsFunc(d.Itineraries, func(it stage1.Itinerary) bool { return slices.Equal(it.POIs, pois) })
	})
}
