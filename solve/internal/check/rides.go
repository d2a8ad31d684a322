package check

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/geo/transit"
)

// This file checks the days of those who may ride. It takes the rides that a plan names, and looks each up in its feed.

// CheckDay verifies the stops, legs and rides of another plan for the cohort's tourist at some index.
func (c *Checker) CheckDay(index int, plan Plan) error {
	other := c.fork()
	day := c.facts.dayOf(c.tourists[index], c.options)
	day.waived = plan.HoursWaived
	other.checkStops("tourist "+plan.ID, day.settingOut(&plan.Start), &plan)
	return errors.Join(other.violations...)
}

func partsOf(plan *Plan) (legs [][]transit.Part) {
	for _, stop := range plan.Stops {
		legs = append(legs, *cmp.Or(stop.LegParts, new([]transit.Part)))
	}
	return append(legs, plan.FinalLegParts)
}

func rides(plan *Plan) bool {
	return plan.FinalLegParts != nil || slices.ContainsFunc(plan.Stops, func(s *Stop) bool { return s.LegParts != nil })
}

// checkUntimed holds an itinerary whose rides are not named to the day that it would be if its legs took no time.
func (c *Checker) checkUntimed(where string, day *touristDay, it *Itinerary) {
	least, fault := c.facts.walk(day, it.POIs, make([]legFact, len(it.POIs)+1), 0)
	if fault != "" || it.Duration < least.duration || it.Duration > day.Budget {
		c.fail(where, cmp.Or(fault, fmt.Sprintf("the duration is %d s, must be %d s or more, and has a budget of %d s", it.Duration, least.duration, day.Budget)))
	}
}

// checkRiddenDay times a plan by its own rides and its own break.
func (c *Checker) checkRiddenDay(where string, day *touristDay, plan *Plan) {
	pois, parts, pause := poisOf(plan.Stops), partsOf(plan), *cmp.Or(plan.Break, &Pause{})
	legs, places, left := c.facts.legsOf(day, pois), []*geo.Point{day.Origin}, day.start
	for _, id := range pois {
		places = append(places, new(c.facts.pois[id].Location))
	}
	places = append(places, day.Destination)
	for i := range legs {
		if len(parts[i]) > 0 {
			meters, fault := c.facts.waysOf(day).journey(day, parts[i], places[i], places[i+1], left)
			if legs[i] = (legFact{seconds: parts[i][len(parts[i])-1].Arrive - left, meters: &meters}); fault != "" {
				c.fail(where, fmt.Sprintf("on leg %d, %s", i+1, fault))
			}
		}
		if i+1 == pause.AfterStop {
			left = pause.End
		} else if i < len(pois) {
			left = plan.Stops[i].Depart
		}
	}
	if pause.AfterStop > 0 && day.Break == nil {
		c.fail(where, "the plan has a break, and the tourist none")
		return
	}
	times, fault := c.facts.walk(day, pois, c.withEntries(legs, plan.Stops), pause.AfterStop)
	if b := day.Break; fault == "" && b != nil && pause.AfterStop == 0 && day.start+times.duration > b.From && day.start+b.Length <= b.To {
		fault = "the break is missing"
	}
	if fault != "" {
		c.fail(where, fault)
		return
	}
	c.expect(where, "the duration", float64(plan.Duration), float64(times.duration))
	c.checkTimes(where, plan, []timetable{times})
	c.checkLimits(where, day, legs)
	c.checkDistances(where, day, plan, legs)
}

// journey follows the parts of one leg from when it is left, and adds up its walks.
func (f *facts) journey(day *touristDay, parts []transit.Part, from, to *geo.Point, left int) (meters float64, fault string) {
	if f.city.Transit == nil || from == nil || to == nil {
		return 0, "there is no timetable, or no place to ride between"
	}
	at, now, slack := *from, left, *cmp.Or(day.Slack, new(60))
	var last *transit.Part
	for i, part := range parts {
		switch walks := part.Mode == transit.Walk; {
		case geo.Distance(at, part.From) > 1:
			fault = fmt.Sprintf("part %d does not start where the one before ends", i+1)
		case walks && (part.Depart != now || i > 0 && parts[i-1].Mode == transit.Walk):
			fault = fmt.Sprintf("part %d does not set out on arriving", i+1)
		case walks:
			fault, meters = f.walkFault(part), meters+float64(part.Meters)
		case part.Depart < now+slack:
			fault = fmt.Sprintf("trip %s leaves at %d s, less than %d s after %d s", part.TripID, part.Depart, slack, now)
		default:
			if fault = f.rideFault(day, part); fault == "" && last != nil {
				fault = f.changeFault(*last, part)
			}
			last = &parts[i]
		}
		if fault != "" {
			return 0, fault
		}
		at, now = part.To, part.Arrive
	}
	if last == nil || geo.Distance(at, *to) > 1 {
		return 0, "the parts have no ride, or end elsewhere"
	}
	return meters, ""
}

// walkFault holds a walk to the streets or, if it is marked as estimated, to the straight line.
func (f *facts) walkFault(walk transit.Part) string {
	least, most := geo.Distance(walk.From, walk.To), math.Inf(1)
	if walkways := f.city.Walkways(); !walk.Estimated {
		if walkways == nil {
			return "a walk is not marked as estimated, though there are no streets"
		}
		line := walkways.Path(walk.From, walk.To)
		if line == nil {
			return "no street leads the way of a walk"
		}
		least = 0
		for i := range line[1:] {
			least += geo.Distance(line[i], line[i+1])
		}
		most = 1.02*least + 5
	}
	if meters := float64(walk.Meters); meters < 0.98*least-5 || meters > most || float64(walk.Arrive-walk.Depart+1)*streets.Speed < meters {
		return fmt.Sprintf("a walk of %d m takes %d s, and works out as %.0f m", walk.Meters, walk.Arrive-walk.Depart, least)
	}
	return ""
}
