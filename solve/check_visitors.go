package solve

import (
	"fmt"
	"slices"

	"tourkit"
)

// checkTurnedAway holds a tourist with a front but no stops to the POI and time that are given as full.
func (c *checker) checkTurnedAway(where string, day *touristDay, plan *Plan) {
	if plan.Profit != 0 || plan.AE != 0 {
		c.fail(where, "an unplanned tourist has no profit and no AE")
	}
	if len(plan.Front) == 0 {
		return
	}
	c.checkFrontPoints(where, day, plan)
	best := plan.Front[len(plan.Front)-1]
	timetables, stop := c.checkItinerary(where, day, best), slices.Index(best.POIs, plan.Full.POI)
	there := func(t timetable) bool {
		return t.visits[stop].arrive <= plan.Full.At && plan.Full.At <= t.visits[stop].depart
	}
	if timetables != nil && (stop < 0 || !slices.ContainsFunc(timetables, there)) {
		c.fail(where, fmt.Sprintf("the best itinerary is not at POI %s at %d s", plan.Full.POI, plan.Full.At))
	}
}

// checkFull confirms, from the loads, that each tourist who is turned away would not fit where it is said.
func (c *checker) checkFull(tourists []tourkit.Tourist, result *Result, loads map[resource][]usage) {
	for i, plan := range result.Tourists {
		if plan.Full == nil {
			continue
		}
		dated, midnight := midnightOf(plan.Date)
		start, _ := c.slotAround(plan.Full.At, dated)
		people := loadAt(loads[resource{"the visitors of POI ", plan.Full.POI, dated}], midnight+start)
		if limit := c.scenario.VisitorLimit(c.facts.pois[plan.Full.POI]); limit == nil || int(people)+max(1, tourists[i].Party) <= *limit {
			c.fail("tourist "+plan.ID, fmt.Sprintf("POI %s has room for them at %d s", plan.Full.POI, plan.Full.At))
		}
	}
}
