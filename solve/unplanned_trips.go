package solve

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/units"
	"tourkit/internal/words"
	"tourkit/solve/internal/stage1"
)

// anyTrip stops at the first trip that fits, whatever its profit.
func (f *Fronts) anyTrip(ctx context.Context, t tourkit.Tourist) stage1.TripPlan {
	const labelCap = 20_000
	days := f.stage1Trip(t)
	for _, day := range days.Days {
		clear(day.Profit)
	}
	return stage1.PlanTrip(ctx, days, labelCap, 1)
}

// leastTripBudget is the least budget a day, with one day's itinerary under it.
func (f *Fronts) leastTripBudget(ctx context.Context, t tourkit.Tourist, day int) Least {
	var least Least
	fits := func(budget int) bool {
		t.Budget = budget
		plan := f.anyTrip(ctx, t)
		if len(plan.Days) == 0 {
			least.Proven = plan.Proven // the last budget to fail is the greatest
			return false
		}
		least.Itinerary = f.ids(plan.Days[day-1].Itineraries[0].POIs)
		return true
	}
	const firstTry = 3600
	bad, good := -1, firstTry
	for least.Proven = true; !fits(good); bad, good = good, min(2*good, tourkit.MaxBudget) {
		if good == tourkit.MaxBudget {
			return least
		}
	}
	least.Seconds = nearest(bad, good, fits)
	return least
}

func (f *Fronts) whyNoTripFits(ctx context.Context, t *trip) string {
	least, budget := f.leastTripBudget(ctx, t.tourist, 1), units.SpellDuration(t.tourist.Budget)
	if obstacle := f.blameRules(ctx, t.tourist, t.proven, least); obstacle != "" {
		return obstacle
	}
	if obstacle := f.dayInTheWay(ctx, t); obstacle != "" {
		return obstacle
	}
	if obstacle := f.blameRulesAndBudget(ctx, t.tourist, t.proven, least); obstacle != "" {
		return obstacle
	}
	reason := fmt.Sprintf("no trip of %d days was found within the budget of %s a day", t.tourist.Days, budget)
	if t.proven {
		reason = fmt.Sprintf("no trip of %d days fits the budget of %s a day", t.tourist.Days, budget)
	}
	var remedies []string
	if days := f.daysThatFit(ctx, t.tourist); days > 0 {
		remedies = append(remedies, words.Plural(days, "day"))
	}
	if least.Itinerary != nil && least.Seconds > t.tourist.Budget {
		remedies = append(remedies, "a budget of "+units.SpellDuration(least.Seconds))
	}
	if remedies != nil {
		reason += ": " + strings.Join(remedies, " or ") + " would do"
	}
	return reason
}

// dayInTheWay finds a day on which nothing fits even by itself, or a must-visit that fits on none.
func (f *Fronts) dayInTheWay(ctx context.Context, t *trip) string {
	alone := func(day *search, must ...string) *search {
		s := &search{tourist: day.tourist, Front: stage1.Front{Complete: true}} // asked why only once that is proven
		s.tourist.Days, s.tourist.MustVisit = 0, must
		s.instance = f.model.Instance(s.tourist, f.options.scoring())
		return s
	}
	// A day that a short search gave up on may still fit, so only a proof counts against it.
	mayFit := func(s *search) bool {
		if stage1.Fits(s.instance) {
			return true
		}
		front := stage1.Quickest(ctx, s.instance, f.options.LabelCap)
		return len(front.Itineraries) > 0 || !front.Complete
	}
	for i, day := range t.days {
		if s := alone(day); !mayFit(s) {
			return onDay(i+1, s.tourist.Date) + f.whyNothingFits(ctx, s)
		}
	}
	for _, id := range mustVisitsOf(t.tourist) {
		if !slices.ContainsFunc(t.days, func(day *search) bool { return mayFit(alone(day, id)) }) {
			return fmt.Sprintf("no day has room for %s; %s%s", f.label(id), onDay(1, t.tourist.Date), f.whyNothingFits(ctx, alone(t.days[0], id)))
		}
	}
	return ""
}

func onDay(day int, date string) string {
	if date == "" {
		return fmt.Sprintf("on day %d, ", day)
	}
	return fmt.Sprintf("on day %d (%s), ", day, date)
}

// daysThatFit tries longer trips, for the must-visits' sake, and then shorter ones, for want of POIs. It is 0 where none fits.
func (f *Fronts) daysThatFit(ctx context.Context, t tourkit.Tourist) int {
	asked := t.Days
	for t.Days = asked + 1; t.Days <= min(len(mustVisitsOf(t)), tourkit.MaxDays); t.Days++ {
		if f.fits(ctx, t) {
			return t.Days
		}
	}
	for t.Days = min(asked-1, len(f.model.POIs)); t.Days > 0; t.Days-- {
		if f.fits(ctx, t) {
			break
		}
	}
	return t.Days
}
