package solve

import (
	"context"
	"fmt"
	"slices"

	"tourkit"
	"tourkit/internal/timeline"
	"tourkit/solve/internal/stage1"
)

// trip is the stage 1 that the days of a trip of two or more share.
type trip struct {
	// tourist is the trip as it was asked for, and days are its searches in order.
	tourist tourkit.Tourist
	days    []*search
	// profitBound holds for the sum of the days' profits. proven is true where their best reach it.
	profitBound float64
	proven      bool
}

func publishedTripError(t tourkit.Tourist) error {
	return touristError(t, "the published rule plans one day at a time, not a trip", "use exact dominance")
}

// stage1Trip puts a tourist's days in stage 1's terms.
func (f *Fronts) stage1Trip(t tourkit.Tourist) stage1.Trip {
	var days stage1.Trip
	for day := range t.Days {
		days.Days = append(days.Days, f.model.Instance(dayOfTrip(t, day+1), f.options.scoring()))
	}
	for _, id := range slices.Compact([]string{t.FirstPOI, t.LastPOI}) {
		if id != "" {
			days.Pinned = append(days.Pinned, f.model.Number(id))
		}
	}
	return days
}

// planTrip gives each day a front among the POIs that are dealt to it, so that no choice of stage 2's repeats one.
//
// What a day claims must hold however the POIs might have been dealt. So its front counts as complete
// only if the trip is proven too, and its bound is what the trip's leaves over from the other days' best.
func (f *Fronts) planTrip(ctx context.Context, t *trip, workers int) {
	if obstacle := f.model.Conflict(t.tourist, f.label); obstacle != "" {
		t.proven = true
		t.leaveUnplanned(obstacle)
		return
	}
	days := f.stage1Trip(t.tourist)
	plan := stage1.PlanTrip(ctx, days, f.options.LabelCap, workers)
	if t.profitBound, t.proven = plan.ProfitBound, plan.Proven; len(plan.Days) == 0 {
		for i, s := range t.days {
			s.instance = days.Days[i]
		}
		t.leaveUnplanned(f.whyNoTripFits(ctx, t))
		return
	}
	best := 0.0
	for i, s := range t.days {
		s.instance, s.Front = plan.Days[i].Instance, plan.Days[i].Front
		best += s.bestProfit()
	}
	if t.proven {
		t.profitBound = min(t.profitBound, best)
	}
	for _, s := range t.days {
		s.Complete, s.ProfitBound = s.Complete && t.proven, s.bestProfit()+(t.profitBound-best)
	}
}

func (t *trip) leaveUnplanned(obstacle string) {
	for _, s := range t.days {
		s.obstacle, s.Complete, s.ProfitBound = obstacle, t.proven, t.profitBound
	}
}

// describeTrip writes into a plan which day of what trip it is, and what is proven of that trip.
func describeTrip(plan *Plan, t tourkit.Tourist, s *search) {
	if t.Days == 0 {
		return
	}
	bound, proven := s.ProfitBound, s.Complete || len(s.Itineraries) > 0 && s.ProfitBound <= s.bestProfit()
	if s.trip != nil {
		bound, proven = s.trip.profitBound, s.trip.proven
	}
	plan.Trip, plan.Day, plan.TripProfitBound, plan.TripProven = t.Trip, t.Day, &bound, &proven
}

// tripWarnings names the first trip whose days are at the same time, in a way that matters.
func (f *Fronts) tripWarnings(scenario Scenario) []string {
	limited := scenario.limitsVisitors(f.model.POIs)
	for _, t := range f.tourists {
		if t.Days > 1 && t.Date == "" && (limited || len(t.Apps) > 0) {
			return []string{fmt.Sprintf("trip %s has no date, so its days compete as if they were one; give a date to set them apart", t.Trip)}
		}
		if t.Days > 1 && t.Date != "" && t.Budget > timeline.Day {
			return []string{fmt.Sprintf("trip %s has a budget of over 24h a day, so one day may run into the next", t.Trip)}
		}
	}
	return nil
}

// FindDays gives the indexes of a trip's days in order, or else that of the one tourist or day with
// this id. The error is as for [Run.FindTourist].
func (r *Run) FindDays(id string) ([]int, error) {
	var days []int
	for i, t := range r.Tourists {
		if t.Trip == id && id != "" {
			days = append(days, i)
		}
	}
	if days != nil {
		return days, nil
	}
	index, err := r.FindTourist(id)
	if err != nil {
		return nil, err
	}
	return []int{index}, nil
}
