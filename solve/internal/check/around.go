package check

import (
	"cmp"
	"fmt"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/internal/words"
)

// This file is about those who were planned before.

// Hold is what one of their stops takes.
type Hold struct {
	POI                            string
	Date                           string
	Arrive, Depart                 int
	People                         int
	MinMbps, Mbps, MinCores, Cores float64
	Host                           string
}

// Around is a checker for plans that were made in the room that some holds leave, and that may wait for room.
func (c *Checker) Around(holds []Hold) *Checker {
	other := c.fork()
	other.holds, other.mayWait, other.mayReroute = holds, true, true
	return other
}

// withEntries has each POI admit a tourist who may wait for room at their planned time. The stops are nil for a front's itinerary.
func (c *Checker) withEntries(legs []legFact, stops []*Stop) []legFact {
	for i := 0; c.mayWait && i < len(stops); i++ {
		legs[i].entry = &stops[i].Arrive
	}
	return legs
}

// legGrace is the seconds by which a leg may have grown, as it does with each edit of a map.
const legGrace = 120

// Obstacles gives a function that finds the first reason why one of the holds' own days can no longer be kept, if any.
func (c *Checker) Obstacles() func(tourkit.Tourist, Plan) (poi, reason string) {
	loads, _ := c.usages(nil, &Result{})
	for _, changes := range loads {
		c.accumulate(changes)
	}
	return func(t tourkit.Tourist, plan Plan) (string, string) {
		day, pois := &touristDay{Tourist: t, start: plan.Start, waived: plan.HoursWaived}, poisOf(plan.Stops)
		for _, stop := range plan.Stops {
			if _, listed := c.facts.pois[stop.POI]; !listed {
				return stop.POI, stop.Name + " is no longer in the city"
			}
			if reason := c.stopObstacle(day, stop, loads); reason != "" {
				return stop.POI, reason
			}
		}
		if len(pois) == 0 {
			return "", ""
		}
		legs, parts, from, left := c.facts.legsOf(day, pois), partsOf(&plan), day.Origin, plan.Start
		for i, stop := range plan.Stops {
			to := new(c.facts.pois[stop.POI].Location)
			if reason := c.legObstacle(day, legs[i], parts[i], from, to, left, stop.Arrive); reason != "" {
				return stop.POI, "on the way to " + stop.Name + ", " + reason
			}
			if from, left = to, stop.Depart; plan.Break != nil && plan.Break.AfterStop == i+1 {
				left = plan.Break.End
			}
		}
		last := len(pois)
		if reason := c.legObstacle(day, legs[last], parts[last], from, day.Destination, left, plan.Start+plan.Budget); reason != "" {
			return pois[last-1], "on the way to the destination, " + reason
		}
		return "", ""
	}
}

func (c *Checker) stopObstacle(day *touristDay, stop *Stop, loads map[resource][]usage) string {
	if arrive, open := c.facts.admission(day, stop.POI, stop.Arrive, stop.Depart-stop.Arrive); !open || arrive != stop.Arrive {
		return fmt.Sprintf("%s is not open from %s to %s", stop.Name, words.Clock(stop.Arrive), words.Clock(stop.Depart))
	}
	if c.facts.accessFault(day, []string{stop.POI}) != "" {
		return stop.Name + " is not step-free"
	}
	limit := c.scenario.VisitorLimit(c.facts.pois[stop.POI])
	if limit == nil {
		return ""
	}
	dated, midnight := midnightOf(day.Date)
	from, to := c.slotsOf(stop.Arrive, stop.Depart, dated)
	changes := loads[resource{visitorsOf, stop.POI, dated}]
	after, _ := slices.BinarySearchFunc(changes, midnight+from, func(u usage, second int64) int { return cmp.Compare(u.second, second+1) })
	people := loadAt(changes, midnight+from)
	for ; after < len(changes) && changes[after].second < midnight+to; after++ {
		people = max(people, changes[after].load)
	}
	if int(people) > *limit {
		return fmt.Sprintf("%s holds %d, and %.0f are expected between %s and %s", stop.Name, *limit, people, words.Clock(stop.Arrive), words.Clock(stop.Depart))
	}
	return ""
}

func (c *Checker) legObstacle(day *touristDay, leg legFact, parts []transit.Part, from, to *geo.Point, left, due int) string {
	rides := false
	for _, part := range parts {
		if part.Mode == transit.Walk {
			continue
		}
		if rides = true; c.facts.city.Transit == nil || c.facts.waysOf(day).rideFault(day, part) != "" {
			return "the ride at " + words.Clock(part.Depart) + " is no longer in the timetable"
		}
	}
	switch {
	case rides || from == nil || to == nil:
		return ""
	case leg.noRoute:
		return "there is no route"
	case left+leg.seconds > due+legGrace:
		return fmt.Sprintf("the leg takes %s, and has %s", words.Duration(leg.seconds), words.Duration(due-left))
	default:
		return ""
	}
}
