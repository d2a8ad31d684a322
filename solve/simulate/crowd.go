package simulate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tourkit"
	"tourkit/internal/parallel"
	"tourkit/internal/timeline"
	"tourkit/internal/words"
	"tourkit/solve"
	"tourkit/solve/internal/stage2"
)

// crowd is a run made ready for replay. Replays only read it.
type crowd struct {
	// tourists are those with a front, in order of date and id, so that the order of the cohort's rows changes nothing.
	tourists []tourist
	// trips counts those who stray or not as one, and stays the lengths that a replay draws.
	trips, stays int
	// places and bandwidth are by POI, in the run's order.
	places    []int
	bandwidth []stage2.Amount
	// cores is the sum over the hosts, and hostCores the most on one.
	cores, hostCores stage2.Amount
}

// tourist is one day of one party. Its times, like all in a replay, are on one line for the whole crowd.
type tourist struct {
	people, trip int
	setOut       int
	// ownSetOut differs from setOut where the plan chose another start than that of their best itinerary.
	ownSetOut int
	slots     timeline.Slots
	demand    stage2.Tourist
	hasApps   bool
	// planned has no stops for one who was turned away. own is their best itinerary.
	planned, own route
	// changed is true where today's city does not time or score own as the run did.
	changed bool
	// hoursAssumed counts the planned stops that keep to assumed hours.
	hoursAssumed int
}

// datedEpoch is the first date's midnight. It is later than any day with no date can end, so the two never meet.
const datedEpoch = 7 * timeline.Day

func newCrowd(run *solve.Run, city *tourkit.City, workers int) (*crowd, error) {
	members, err := withFronts(run)
	if err != nil {
		return nil, err
	}
	router, err := newRouter(run, city)
	if err != nil {
		return nil, err
	}
	c := &crowd{tourists: make([]tourist, len(members))}
	c.setCapacities(run)
	firstDate := ""
	for _, i := range members {
		firstDate = cmp.Or(firstDate, run.Result.Tourists[i].Date)
	}
	parallel.Each(workers, len(members), func(i int) {
		plan, midnight := &run.Result.Tourists[members[i]], 0
		if plan.Date != "" {
			midnight = datedEpoch + timeline.Between(firstDate, plan.Date)
		}
		c.tourists[i] = newTourist(run.Tourists[members[i]], plan, run.Scenario, midnight)
		router.route(&c.tourists[i], run.Tourists[members[i]], plan)
	})
	trips := map[string]int{}
	for i, member := range members {
		trip := cmp.Or(run.Result.Tourists[member].Trip, run.Result.Tourists[member].ID)
		if _, known := trips[trip]; !known {
			trips[trip] = len(trips)
		}
		c.tourists[i].trip, c.trips = trips[trip], len(trips)
		c.numberStays(&c.tourists[i])
	}
	return c, nil
}

// withFronts lists, by their places in the run, the tourists who have somewhere to go.
func withFronts(run *solve.Run) (members []int, err error) {
	plans, nobody := run.Result.Tourists, &solve.NoPlanError{Reason: "there is no itinerary"}
	for i, plan := range plans {
		if len(plan.Stops) > 0 || len(plan.Front) > 0 {
			members = append(members, i)
		} else if nobody.Tourist == "" && plan.Unplanned != nil {
			nobody.Tourist, nobody.Reason = plan.ID, *plan.Unplanned
		}
	}
	if len(members) == 0 {
		return nil, nobody
	}
	slices.SortFunc(members, func(a, b int) int {
		return cmp.Or(cmp.Compare(plans[a].Date, plans[b].Date), tourkit.CompareIDs(plans[a].ID, plans[b].ID))
	})
	return members, nil
}

func (c *crowd) setCapacities(run *solve.Run) {
	for _, poi := range run.POIs {
		c.places = append(c.places, *cmp.Or(run.Scenario.VisitorLimit(poi), new(math.MaxInt)))
		c.bandwidth = append(c.bandwidth, stage2.AmountOf(run.Scenario.Bandwidth(poi)))
	}
	for _, host := range run.Scenario.Hosts {
		cores := stage2.AmountOf(host.Cores)
		c.cores, c.hostCores = c.cores+cores, max(c.hostCores, cores)
	}
}

func newTourist(asked tourkit.Tourist, plan *solve.Plan, scenario solve.Scenario, midnight int) tourist {
	t := tourist{people: asked.People(), setOut: midnight + plan.Start, slots: timeline.SlotsOn(plan.Date, scenario.SlotSeconds), hasApps: len(asked.Apps) > 0}
	demand, _ := scenario.Demand(asked) // the run has passed its check
	t.demand.Demand[stage2.Bandwidth] = stage2.Demand{Min: stage2.AmountOf(demand.MinMbps), Max: stage2.AmountOf(demand.MaxMbps)}
	t.demand.Demand[stage2.Cores] = stage2.Demand{Min: stage2.AmountOf(demand.MinCores), Max: stage2.AmountOf(demand.MaxCores)}
	return t
}

// numberStays gives a tourist one draw for each POI, so that they linger as long whichever itinerary brings them.
func (c *crowd) numberStays(t *tourist) {
	for i := range t.planned.stops {
		t.planned.stops[i].draw, c.stays = c.stays, c.stays+1
	}
	for i, own := range t.own.stops {
		if j := slices.IndexFunc(t.planned.stops, func(s stop) bool { return s.poi == own.poi }); j >= 0 {
			t.own.stops[i].draw = t.planned.stops[j].draw
		} else {
			t.own.stops[i].draw, c.stays = c.stays, c.stays+1
		}
	}
}

func (c *crowd) warnings(run int64) (warnings []string) {
	changed, assumed := 0, 0
	for _, t := range c.tourists {
		if assumed += t.hoursAssumed; t.changed {
			changed++
		}
	}
	if changed > 0 {
		warnings = append(warnings, fmt.Sprintf("the city has changed since run %d, for %s; those who stray are timed on today's data, "+
			"and take the plan's route where their own no longer fits", run, words.Plural(changed, "tourist")))
	}
	if assumed > 0 {
		warnings = append(warnings, "opening hours are assumed at "+words.Plural(assumed, "planned stop")+"; a visit that falls outside them counts as missed")
	}
	return warnings
}
