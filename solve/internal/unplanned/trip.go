package unplanned

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/words"
	"tourkit/solve/internal/resolve"
	"tourkit/solve/internal/stage1"
)

// anyTrip stops at the first trip that fits, whatever its profit.
func (e Explainer) anyTrip(ctx context.Context, t tourkit.Tourist) stage1.TripPlan {
	return stage1.AnyTrip(ctx, e.City.TripWaiving(t, e.Scoring, e.City.Waivable(t)))
}

// AnyPlan lists the POIs of some day, or trip, that fits. It is nil where none is found.
func (e Explainer) AnyPlan(ctx context.Context, t tourkit.Tourist) (ids []string) {
	if t.Days > 1 {
		for _, day := range e.anyTrip(ctx, t).Days {
			ids = append(ids, e.City.IDs(day.Itineraries[0].POIs)...)
		}
	} else if least := e.LeastBudget(ctx, t); least.Seconds <= t.Budget {
		ids = least.Itinerary
	}
	return ids
}

// LeastTripBudget is the least budget a day, with one day's itinerary under it.
func (e Explainer) LeastTripBudget(ctx context.Context, t tourkit.Tourist, day int) Least {
	var least Least
	fits := func(budget int) bool {
		plan := e.anyTrip(ctx, withBudget(t, budget))
		if len(plan.Days) == 0 {
			least.Proven = plan.Proven // the last budget to fail is the greatest
			return false
		}
		least.Itinerary = e.City.IDs(plan.Days[day-1].Itineraries[0].POIs)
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

// WhyNoTrip words what leaves a whole trip with no plan, and what would help. proven is true where a search showed that there is none.
func (e Explainer) WhyNoTrip(ctx context.Context, t tourkit.Tourist, proven bool) string {
	return e.whyNoTrip(ctx, t, proven) + e.blameAssumedHours(ctx, t)
}

func (e Explainer) whyNoTrip(ctx context.Context, t tourkit.Tourist, proven bool) string {
	least, budget := e.LeastTripBudget(ctx, t, 1), budgetOf(t)
	if t.TripDays == nil {
		budget += " a day"
	}
	if obstacle := e.blameRules(ctx, t, proven, least); obstacle != "" {
		return obstacle
	}
	if obstacle := e.dayInTheWay(ctx, t); obstacle != "" {
		return obstacle
	}
	if obstacle := e.blameRulesAndBudget(ctx, t, proven, least); obstacle != "" {
		return obstacle
	}
	reason := fmt.Sprintf("no trip of %d days was found within %s", t.Days, budget)
	if proven {
		reason = fmt.Sprintf("no trip of %d days fits %s", t.Days, budget)
	}
	var remedies []string
	if days := e.daysThatFit(ctx, t); days > 0 {
		remedies = append(remedies, words.Plural(days, "day"))
	}
	if least.Itinerary != nil && least.Seconds > t.Budget {
		remedies = append(remedies, otherBudget(t, least))
	}
	if remedies != nil {
		reason += ": " + strings.Join(remedies, " or ") + " would do"
	}
	return reason
}

// dayInTheWay finds a day on which nothing fits even by itself, or a must-visit that fits on none.
func (e Explainer) dayInTheWay(ctx context.Context, t tourkit.Tourist) string {
	days := make([]tourkit.Tourist, t.Days)
	for i := range days {
		days[i] = resolve.DayOfTrip(t, i+1)
	}
	alone := func(day tourkit.Tourist, must ...string) Day {
		s := Day{Tourist: day, Proven: true} // asked why only once that is proven
		s.Tourist.Days, s.Tourist.Day, s.Tourist.MustVisit = 0, 0, must
		s.Tourist.TripDays = nil
		s.Instance = e.instance(s.Tourist)
		return s
	}
	// A day that a short search gave up on may still fit, so only a proof counts against it.
	mayFit := func(s Day) bool {
		if stage1.Fits(s.Instance) {
			return true
		}
		front := stage1.Quickest(ctx, s.Instance, e.LabelCap)
		return len(front.Itineraries) > 0 || !front.Complete
	}
	for i, day := range days {
		if s := alone(day); !mayFit(s) {
			return onDay(i+1, s.Tourist.Date) + e.whyNoDay(ctx, s)
		}
	}
	for _, id := range mustVisitsOf(t) {
		if !slices.ContainsFunc(days, func(day tourkit.Tourist) bool { return mayFit(alone(day, id)) }) {
			return fmt.Sprintf("no day has room for %s; %s%s", e.Label(id), onDay(1, days[0].Date), e.whyNoDay(ctx, alone(days[0], id)))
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
func (e Explainer) daysThatFit(ctx context.Context, t tourkit.Tourist) int {
	if t.TripDays != nil {
		return 0
	}
	asked := t.Days
	for t.Days = asked + 1; t.Days <= min(len(mustVisitsOf(t)), tourkit.MaxDays); t.Days++ {
		if e.fits(ctx, t) {
			return t.Days
		}
	}
	for t.Days = min(asked-1, len(e.City.POIs)); t.Days > 0; t.Days-- {
		if e.fits(ctx, t) {
			break
		}
	}
	return t.Days
}
