package unplanned

import (
	"context"
	"slices"
	"time"

	"tourkit"
	"tourkit/internal/timeline"
)

type change = func(t *tourkit.Tourist)

// Changes gives the tourist, for whom nothing fits, with each one thing changed as little as lets something
// fit. Where no one change does, it gives up one thing after another until something fits. t may have a conflict.
func (e Explainer) Changes(ctx context.Context, t tourkit.Tourist) (found []tourkit.Tourist) {
	// Each search below ends on its nearest value, so that is the last to fit.
	var nearest *tourkit.Tourist
	fits := func(apply change) bool {
		changed := t
		if apply(&changed); e.City.Conflict(changed, e.Label) != "" || !e.fits(ctx, changed) {
			return false
		}
		nearest = &changed
		return true
	}
	keep := func() {
		if nearest != nil {
			found, nearest = append(found, *nearest), nil
		}
	}
	// A day that waits overnight for a sight to open is a last resort.
	const longestDay = 14 * 60 * 60
	var overnight *tourkit.Tourist
	if fits(e.lengthening(ctx, t)) && longestBudget(*nearest) > max(longestDay, 2*longestBudget(t)) {
		overnight, nearest = nearest, nil
	}
	keep()
	for _, r := range rulesOf(t) {
		if fits(r.lift) {
			r.remedy(fits)
		}
		keep()
	}
	for _, alternatives := range [][]change{otherStarts(t), laterDates(t), otherLengths(t)} {
		_ = slices.ContainsFunc(alternatives, fits)
		keep()
	}
	for _, concession := range e.concessions(t) {
		fits(concession)
		keep()
	}
	if found == nil {
		nearest = overnight
	}
	if keep(); found != nil {
		return found
	}
	for _, concession := range append(liftsOf(t), e.concessions(t)...) {
		if concession(&t); fits(func(*tourkit.Tourist) {}) {
			break
		}
	}
	if nearest == nil {
		fits(e.lengthening(ctx, t))
	}
	keep()
	return found
}

// lengthening gives the least budget that would do, in whole minutes. It changes nothing where there is none.
func (e Explainer) lengthening(ctx context.Context, t tourkit.Tourist) change {
	var least Least
	switch {
	case e.City.Conflict(t, e.Label) != "":
	case t.Days > 1:
		least = e.LeastTripBudget(ctx, t, 1)
	default:
		least = e.LeastBudget(ctx, t)
	}
	return func(t *tourkit.Tourist) {
		if least.Itinerary != nil {
			*t = withBudget(*t, (least.Seconds+59)/60*60)
		}
	}
}

func liftsOf(t tourkit.Tourist) (lifts []change) {
	for _, r := range rulesOf(t) {
		lifts = append(lifts, r.lift)
	}
	return lifts
}

// otherStarts lists the half hours of the day, nearest first, and the later of two before the earlier.
func otherStarts(t tourkit.Tourist) (changes []change) {
	const step = 30 * 60
	for away := step; t.Start != nil && away < timeline.Day; away += step {
		for _, start := range []int{*t.Start/step*step + away, (*t.Start+step-1)/step*step - away} {
			if start >= 0 && start < timeline.Day {
				changes = append(changes, func(t *tourkit.Tourist) { t.Start = &start })
			}
		}
	}
	return changes
}

// laterDates lists the other days of the week.
func laterDates(t tourkit.Tourist) (changes []change) {
	date, err := time.Parse(time.DateOnly, t.Date)
	for days := 1; err == nil && date.Year() < 9999 && days < 7; days++ {
		changes = append(changes, func(t *tourkit.Tourist) { t.Date = date.AddDate(0, 0, days).Format(time.DateOnly) })
	}
	return changes
}

// otherLengths lists longer trips, for the must-visits' sake, and then shorter ones, for want of POIs.
func otherLengths(t tourkit.Tourist) (changes []change) {
	if t.TripDays != nil {
		return nil
	}
	lasting := func(days int) change { return func(t *tourkit.Tourist) { t.Days = days } }
	for days := max(1, t.Days) + 1; days <= min(len(mustVisitsOf(t)), tourkit.MaxDays); days++ {
		changes = append(changes, lasting(days))
	}
	for days := t.Days - 1; days > 0; days-- {
		changes = append(changes, lasting(days))
	}
	return changes
}

// concessions lists what a tourist could do without, the last must-visit before the first.
func (e Explainer) concessions(t tourkit.Tourist) (changes []change) {
	without := func(ids []string, id string) []string {
		return slices.DeleteFunc(slices.Clone(ids), func(other string) bool { return other == id })
	}
	add := func(applies bool, c change) {
		if applies {
			changes = append(changes, c)
		}
	}
	for _, id := range slices.Backward(t.MustVisit) {
		add(slices.Contains(t.Avoid, id), func(t *tourkit.Tourist) { t.Avoid = without(t.Avoid, id) })
		add(true, func(t *tourkit.Tourist) { t.MustVisit = without(t.MustVisit, id) })
	}
	add(t.FirstPOI != "", func(t *tourkit.Tourist) { t.FirstPOI = "" })
	add(t.LastPOI != "", func(t *tourkit.Tourist) { t.LastPOI = "" })
	add(t.Destination != nil, func(t *tourkit.Tourist) { t.Destination = nil })
	add(t.Origin != nil, func(t *tourkit.Tourist) { t.Origin = nil })
	add(e.City.AssumesHours(t), func(t *tourkit.Tourist) { t.AssumeHours = new(false) })
	add(len(t.Avoid) > 0 && !slices.ContainsFunc(t.MustVisit, func(id string) bool { return slices.Contains(t.Avoid, id) }),
		func(t *tourkit.Tourist) { t.Avoid = nil })
	return changes
}
