package check

import (
	"fmt"
	"math"
	"slices"
)

type visitTimes struct{ leg, wait, arrive, depart int }

// timetable is one way to walk an itinerary.
type timetable struct {
	visits []visitTimes
	// pause is zero where no break is taken.
	pause              Pause
	finalLeg, duration int
}

// legsOf lists the leg to each stop, and then the final one.
func (f *facts) legsOf(day *touristDay, pois []string) []legFact {
	f = f.waysOf(day)
	legs := append(make([]legFact, 0, len(pois)+1), f.legOf(day.Origin, pois[0]))
	for i := 1; i < len(pois); i++ {
		if f.streets != nil { // where a leg may take a search
			day.poll.Check()
		}
		legs = append(legs, f.trip(pois[i-1], pois[i]))
	}
	return append(legs, f.legOf(day.Destination, pois[len(pois)-1]))
}

// walk takes the break after so many stops, or with 0 takes none. fault says why it cannot be done.
func (f *facts) walk(day *touristDay, pois []string, legs []legFact, breakAfter int) (t timetable, fault string) {
	now := day.start
	t.visits = make([]visitTimes, len(pois))
	for i, id := range pois {
		leg, stay := legs[i], day.scores[id].stay
		arrive, open := f.admission(day, id, now+leg.seconds, stay)
		if leg.entry != nil && open && arrive < *leg.entry {
			arrive, open = f.admission(day, id, *leg.entry, stay)
		}
		if leg.noRoute || !open || leg.entry != nil && arrive != *leg.entry {
			return t, fmt.Sprintf("there is no route to POI %s, or it is not open for the visit", id)
		}
		t.visits[i] = visitTimes{leg.seconds, arrive - now - leg.seconds, arrive, arrive + stay}
		if now = arrive + stay; i+1 == breakAfter {
			start := max(now, day.Break.From)
			if t.pause, now = (Pause{breakAfter, start, start + day.Break.Length}), start+day.Break.Length; now > day.Break.To {
				return t, "the break ends after its window"
			}
		}
	}
	if legs[len(pois)].noRoute {
		return t, "there is no route to the destination"
	}
	t.finalLeg = legs[len(pois)].seconds
	t.duration = now + t.finalLeg - day.start
	return t, ""
}

// quickestWalks tries the break, where one is needed, after every stop, and keeps the ways that end soonest.
func (f *facts) quickestWalks(day *touristDay, pois []string, legs []legFact) (quickest []timetable, fault string) {
	unbroken, fault := f.walk(day, pois, legs, 0)
	if fault != "" {
		return nil, fault
	}
	if b := day.Break; b == nil || day.start+unbroken.duration <= b.From || day.start+b.Length > b.To {
		return []timetable{unbroken}, ""
	}
	for stops := 1; stops <= len(pois); stops++ {
		switch t, fault := f.walk(day, pois, legs, stops); {
		case fault != "":
		case quickest == nil || t.duration < quickest[0].duration:
			quickest = []timetable{t}
		case t.duration == quickest[0].duration:
			quickest = append(quickest, t)
		}
	}
	if quickest == nil {
		return nil, "the break fits after none of the stops"
	}
	return quickest, ""
}

// checkTimes holds a plan's break and stops to one of its itinerary's timetables.
func (c *Checker) checkTimes(where string, plan *Plan, timetables []timetable) {
	var pause Pause
	if plan.Break != nil {
		pause = *plan.Break
	}
	chosen := slices.IndexFunc(timetables, func(t timetable) bool { return t.pause == pause })
	if chosen < 0 {
		c.fail(where, fmt.Sprintf("the break is %+v, but works out as %+v", pause, timetables[0].pause))
		return
	}
	for i, stop := range plan.Stops {
		if got, want := (visitTimes{stop.Leg, stop.Wait, stop.Arrive, stop.Depart}), timetables[chosen].visits[i]; got != want {
			c.fail(where, fmt.Sprintf("at POI %s the times are %+v, but work out as %+v", stop.POI, got, want))
		}
	}
	c.expect(where, "the final leg", float64(plan.FinalLeg), float64(timetables[chosen].finalLeg))
}

// checkDistances passes a leg that gives none. One that is routed may be out by the rounding of its time.
func (c *Checker) checkDistances(where string, day *touristDay, plan *Plan, legs []legFact) {
	const rounding = 2 // metres
	total := 0
	for i, leg := range legs {
		meters := plan.FinalLegMeters
		if i < len(plan.Stops) {
			meters = plan.Stops[i].LegMeters
		}
		if meters != nil && (leg.meters == nil || math.Abs(float64(*meters)-*leg.meters) > rounding) {
			c.fail(where, fmt.Sprintf("leg %d is %d m long, which is not its distance in the city", i+1, *meters))
		}
		if meters != nil {
			total += *meters
		}
	}
	if day.MaxWalk != nil && total > *day.MaxWalk {
		c.fail(where, fmt.Sprintf("the legs' distances add up to %d m, over the limit of %d m", total, *day.MaxWalk))
	}
}

func poisOf(stops []*Stop) []string {
	pois := make([]string, len(stops))
	for i, stop := range stops {
		pois[i] = stop.POI
	}
	return pois
}
