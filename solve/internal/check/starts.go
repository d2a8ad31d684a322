package check

import (
	"fmt"
	"slices"
)

// settingOut is a tourist's day from another start, where they have a latest one.
func (d *touristDay) settingOut(start *int) *touristDay {
	if d.LatestStart == nil || start == nil {
		return d
	}
	later := *d
	later.Start, later.start = start, *start
	return &later
}

// checkStarts holds the start of a plan, and that of its front, to those on offer.
func (c *Checker) checkStarts(where string, asked *touristDay, plan *Plan) {
	if (plan.FrontStart != nil) != (asked.LatestStart != nil) {
		c.fail(where, "a front has a start of its own if, and only if, the tourist has a latest start")
	}
	if asked.LatestStart == nil || plan.FrontStart == nil {
		return
	}
	for _, start := range []int{plan.Start, *plan.FrontStart} {
		between := asked.start < start && start <= *asked.LatestStart
		if start != asked.start && (!between || start != *asked.LatestStart && start%(15*60) != 0) {
			c.fail(where, fmt.Sprintf("the start at %d s is not the first, the latest, or a quarter hour between them", start))
		}
	}
}

// checkRerouted lets an itinerary come from the front of another start, which a plan does not list.
func (c *Checker) checkRerouted(where string, plan *Plan, chosen []string) {
	onFront := slices.ContainsFunc(plan.Front, func(it *Itinerary) bool { return slices.Equal(it.POIs, chosen) })
	if onFront && plan.Rerouted || !onFront && !plan.Rerouted && plan.FrontStart == nil || plan.Rerouted && !c.mayReroute {
		c.fail(where, "the itinerary must be one of the front's, or else rerouted on request or under visitor limits")
	}
}
