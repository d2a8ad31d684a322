package solve

import (
	"context"

	"tourkit"
	"tourkit/solve/internal/resolve"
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
	return resolve.TouristError(t, "the published rule plans one day at a time, not a trip", "use exact dominance")
}

// planTrip gives each day a front among the POIs that are dealt to it, so that no choice of stage 2's repeats one.
//
// What a day claims must hold however the POIs might have been dealt. So its front counts as complete
// only if the trip is proven too, and its bound is what the trip's leaves over from the other days' best.
func (f *Fronts) planTrip(ctx context.Context, t *trip, workers int) {
	if obstacle, full := f.conflict(t.days[0], t.tourist); obstacle != "" {
		t.proven = true
		t.leaveUnplanned(obstacle, full)
		return
	}
	days, plan := f.dealTrip(ctx, t, workers)
	if t.profitBound, t.proven = plan.ProfitBound, plan.Proven; len(plan.Days) == 0 {
		for i, s := range t.days {
			s.instance = days.Days[i]
		}
		obstacle, full := f.wantOfRoom(ctx, t.days[0], t.tourist)
		if obstacle == "" {
			obstacle = f.explainer().WhyNoTrip(ctx, t.tourist, t.proven)
		}
		t.leaveUnplanned(obstacle, full)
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

func (t *trip) leaveUnplanned(obstacle, full string) {
	for _, s := range t.days {
		s.obstacle, s.full, s.Complete, s.ProfitBound = obstacle, full, t.proven, t.profitBound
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
