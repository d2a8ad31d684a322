package check

import (
	"fmt"
	"slices"

	"tourkit"
)

// checkTrips holds the days of each trip to one another.
func (c *Checker) checkTrips(tourists []tourkit.Tourist, plans []Plan) {
	for i, t := range tourists {
		if plan := plans[i]; plan.Trip != t.Trip || plan.Day != t.Day || (plan.TripProfitBound != nil) != (t.Day > 0) || (plan.TripProven != nil) != (t.Day > 0) {
			c.fail("tourist "+t.ID, "the plan's trip or day is not the tourist's")
			return
		}
	}
	for i, t := range tourists {
		if t.Day == 1 {
			where, days := "trip "+t.Trip, plans[i:i+t.Days]
			c.checkNoRepeats(where, t, days)
			c.checkMustVisits(where, t, days)
			c.checkTripBound(where, days)
		}
	}
}

// itinerariesOf lists what a day does, and all that it might have done instead.
func itinerariesOf(day Plan) (all [][]string) {
	if len(day.Stops) > 0 {
		all = append(all, poisOf(day.Stops))
	}
	for _, it := range day.Front {
		all = append(all, it.POIs)
	}
	return all
}

func (c *Checker) checkNoRepeats(where string, t tourkit.Tourist, days []Plan) {
	dayOf := map[string]int{}
	for _, day := range days {
		for _, id := range slices.Concat(itinerariesOf(day)...) {
			if other := dayOf[id]; other != 0 && other != day.Day && id != t.FirstPOI && id != t.LastPOI {
				c.fail(where, fmt.Sprintf("POI %s is on day %d and on day %d", id, other, day.Day))
			}
			dayOf[id] = day.Day
		}
	}
}

// checkMustVisits allows for a day that is turned away, and takes its must-visits with it.
func (c *Checker) checkMustVisits(where string, t tourkit.Tourist, days []Plan) {
	nothingFits := func(day Plan) bool { return len(day.Stops) == 0 && day.Full == nil }
	if slices.ContainsFunc(days, nothingFits) {
		if slices.ContainsFunc(days, func(day Plan) bool { return len(day.Stops) > 0 }) {
			c.fail(where, "some of its days have an itinerary, and some have none")
		}
		return
	}
	for _, id := range t.MustVisit {
		alwaysVisits := func(day Plan) bool {
			return !slices.ContainsFunc(itinerariesOf(day), func(pois []string) bool { return !slices.Contains(pois, id) })
		}
		if !slices.ContainsFunc(days, alwaysVisits) {
			c.fail(where, fmt.Sprintf("POI %s must be visited on some day", id))
		}
	}
}

func (c *Checker) checkTripBound(where string, days []Plan) {
	bound, proven, best := *days[0].TripProfitBound, *days[0].TripProven, 0.0
	for _, day := range days {
		best += day.BestProfit
	}
	if proven && days[0].Unplanned == nil {
		c.expect(where, "the bound of a proven trip", bound, best)
	}
	if !(bound >= best-slack*max(1, best)) {
		c.fail(where, fmt.Sprintf("the bound %v is below its days' best, %v", bound, best))
	}
	for _, day := range days {
		if *day.TripProfitBound != bound || *day.TripProven != proven || day.FrontComplete && !proven {
			c.fail(where, fmt.Sprintf("day %d claims another bound or proof than the trip's", day.Day))
		}
		c.expect(where, fmt.Sprintf("the bound of day %d with the others' best", day.Day), day.ProfitBound+best-day.BestProfit, bound)
	}
}
