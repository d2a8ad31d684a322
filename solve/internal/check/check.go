// Package check verifies a result: every itinerary against its tourist's constraints, every slot
// against its capacity, and every figure against its definition.
//
// It works everything out again from the city's own records, in the plainest way, and imports
// nothing of the solver's. It shares with the search only how the input is read: the resolved
// cohort, opening hours, distances, the streets' router, the city's speed and a POI's capacities.
package check

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"runtime"
	"slices"
	"strconv"

	"tourkit"
	"tourkit/internal/parallel"
)

// Checker verifies results for one problem, one at a time.
type Checker struct {
	options    Options
	scenario   Scenario
	tourists   []tourkit.Tourist
	facts      *facts
	mayReroute bool
	// holds and mayWait are set by [Checker.Around].
	holds      []Hold
	mayWait    bool
	violations []error
}

// New takes a valid scenario, and a resolved cohort.
func New(city City, tourists []tourkit.Tourist, scenario Scenario, options Options) *Checker {
	limited := slices.ContainsFunc(city.facts.city.POIs, func(poi tourkit.POI) bool { return scenario.VisitorLimit(poi) != nil })
	return &Checker{
		options: options, scenario: scenario, tourists: tourists, facts: city.facts,
		mayReroute: options.Reroute || limited,
	}
}

// Rehearse does the work of checking the fronts of some tourists, by their places in the cohort,
// so that it can be timed. It keeps no violations.
func (c *Checker) Rehearse(plans iter.Seq2[int, Plan]) {
	sampler := c.fork()
	for index, plan := range plans {
		if day := sampler.facts.dayOf(c.tourists[index], c.options); len(plan.Front) > 0 {
			day.waived = plan.HoursWaived
			sampler.checkFrontPoints("", day, &plan)
		}
	}
}

// Check gives an error that names each violation, up to a limit.
func (c *Checker) Check(result *Result) error {
	tourists := c.tourists
	c.violations = nil
	if len(result.Tourists) != len(tourists) {
		return fmt.Errorf("the result has %d tourists, and the problem %d", len(result.Tourists), len(tourists))
	}
	c.checkTourists(tourists, result.Tourists)
	c.checkTrips(tourists, result.Tourists)
	c.checkCapacities(tourists, result)
	c.checkTotals(result)
	return errors.Join(c.violations...)
}

const maxViolations = 20

func (c *Checker) fail(where, what string) {
	if len(c.violations) < maxViolations {
		c.violations = append(c.violations, errors.New(where+": "+what))
	}
}

const slack = 1e-6

func (c *Checker) expect(where, figure string, got, want float64) {
	if !(math.Abs(got-want) <= slack*max(1, math.Abs(want))) {
		c.fail(where, fmt.Sprintf("%s is %v, but works out as %v", figure, got, want))
	}
}

func (c *Checker) checkTourist(t tourkit.Tourist, plan *Plan) {
	c.options.Poll.Check()
	where := "tourist " + t.ID
	day := c.facts.dayOf(t, c.options)
	day.waived = plan.HoursWaived
	c.checkStarts(where, day, plan)
	day = day.settingOut(&plan.Start)
	c.checkAssumedHours(where, day, plan)
	if plan.ID != t.ID || plan.Budget != t.Budget || plan.Date != t.Date || plan.Start != day.start || plan.Party != t.Party || len(plan.Apps) != len(t.Apps) {
		c.fail(where, "the plan's id, budget, date, start, party or applications are not the tourist's")
	}
	if unplanned := plan.Unplanned != nil; unplanned != (len(plan.Stops) == 0) || unplanned && len(plan.Front) > 0 && plan.Full == nil || !unplanned && plan.Full != nil {
		c.fail(where, "a tourist must have stops, or else a reason: no front, or a full POI")
	}
	for _, id := range slices.Concat(t.MustVisit, []string{t.FirstPOI, t.LastPOI}) {
		poi, known := c.facts.pois[id]
		if limit := c.scenario.VisitorLimit(poi); known && limit != nil && *limit < max(1, t.Party) && len(plan.Stops) > 0 {
			c.fail(where, fmt.Sprintf("POI %s is required and cannot hold the party, so no day can be planned", id))
		}
	}
	if len(plan.Stops) == 0 {
		if plan.Full != nil {
			c.checkTurnedAway(where, day, plan)
		}
		return
	}
	pois := poisOf(plan.Stops)
	c.checkStops(where, day, plan)
	if plan.Profit > plan.BestProfit+slack || plan.BestProfit > plan.ProfitBound+slack {
		c.fail(where, fmt.Sprintf("the profit %v, the best %v and the bound %v are out of order", plan.Profit, plan.BestProfit, plan.ProfitBound))
	}
	if share := divide(plan.Profit, plan.BestProfit, 1); share < c.options.MinShare-slack {
		c.fail(where, fmt.Sprintf("the day has %v of the best profit, under the minimum share of %v", share, c.options.MinShare))
	}
	c.checkFront(where, day, plan, pois)
	c.checkGrants(where, t, plan)
}

func (c *Checker) checkStops(where string, day *touristDay, plan *Plan) {
	pois, before := poisOf(plan.Stops), len(c.violations)
	timetables := c.checkItinerary(where, day, &Itinerary{pois, plan.Profit, plan.Duration}, plan.Stops...)
	switch {
	case day.Transit && len(c.violations) == before:
		c.checkRiddenDay(where, day, plan)
	case !day.Transit && rides(plan):
		c.fail(where, "the plan rides, but the tourist goes on foot")
	case timetables != nil:
		c.checkTimes(where, plan, timetables)
		c.checkDistances(where, day, plan, c.facts.legsOf(day, pois))
	}
}

// checkFront passes a result whose fronts were left out.
func (c *Checker) checkFront(where string, day *touristDay, plan *Plan, chosen []string) {
	if plan.FrontComplete && c.options.PublishedRule {
		c.fail(where, "the published rule cannot prove a front complete")
	}
	if len(plan.Front) == 0 {
		return
	}
	c.checkFrontPoints(where, day, plan)
	c.checkRerouted(where, plan, chosen)
}

func (c *Checker) checkFrontPoints(where string, day *touristDay, plan *Plan) {
	day = day.settingOut(plan.FrontStart)
	for i, it := range plan.Front {
		c.options.Poll.Check()
		c.checkItinerary(where+", front point "+strconv.Itoa(i+1), day, it)
		if i > 0 && (it.Duration <= plan.Front[i-1].Duration || it.Profit <= plan.Front[i-1].Profit) {
			c.fail(where, fmt.Sprintf("one of front points %d and %d dominates the other", i, i+1))
		}
	}
	c.expect(where, "the best profit", plan.BestProfit, plan.Front[len(plan.Front)-1].Profit)
}

func (c *Checker) checkTotals(result *Result) {
	top := 0.0
	for _, plan := range result.Tourists {
		top = max(top, plan.BestProfit)
	}
	var objective, ae, ue, users float64
	planned, degraded, proven := false, false, true
	for _, plan := range result.Tourists {
		if proven = proven && plan.FrontComplete; len(plan.Stops) == 0 {
			continue
		}
		planned, degraded = true, degraded || slices.ContainsFunc(plan.Stops, func(s *Stop) bool { return s.Degraded })
		objective += divide(plan.Profit, plan.BestProfit, 1) + plan.AE
		c.expect("tourist "+plan.ID, "UE", plan.UE, plan.AE*divide(plan.Profit, top, 1))
		if len(plan.Apps) > 0 {
			ae, ue, users = ae+plan.AE, ue+plan.UE, users+1
		}
	}
	const where = "the result"
	c.expect(where, "the objective", result.Objective, objective)
	c.expect(where, "the mean AE", result.MeanAE, divide(ae, users, 0))
	c.expect(where, "the mean UE", result.MeanUE, divide(ue, users, 0))
	c.expect(where, "the gap", result.Gap, divide(result.Bound-objective, result.Bound, 0))
	if result.Bound < result.Objective {
		c.fail(where, fmt.Sprintf("the bound %v is below the objective %v", result.Bound, result.Objective))
	}
	want := feasible
	switch {
	case !planned:
		want = noPlan
	case degraded:
		want = relaxed
	case result.Status == feasible && slices.ContainsFunc(result.Tourists, func(p Plan) bool { return p.Full != nil }):
		// Whether so many must be turned away is a proof, which is not repeated.
	case proven && result.Gap <= optimalGap:
		want = optimal
	}
	if result.Status != want {
		c.fail(where, fmt.Sprintf("the status is %s, but should be %s", result.Status, want))
	}
}

func divide(a, b, ifZero float64) float64 {
	if b == 0 {
		return ifZero
	}
	return a / b
}

// fork is a checker that can work beside c, with violations of its own.
func (c *Checker) fork() *Checker {
	other := *c
	other.violations = nil
	return &other
}

// checkTourists shares a large cohort among the cores, and keeps the violations in the cohort's order.
func (c *Checker) checkTourists(tourists []tourkit.Tourist, plans []Plan) {
	const fewestEach = 500
	parts := make([]*Checker, max(1, min(cmp.Or(c.options.Workers, runtime.GOMAXPROCS(0)), len(tourists)/fewestEach)))
	parallel.Each(len(parts), len(parts), func(part int) {
		parts[part] = c.fork()
		for i := part * len(tourists) / len(parts); i < (part+1)*len(tourists)/len(parts); i++ {
			parts[part].checkTourist(tourists[i], &plans[i])
		}
	})
	for _, part := range parts {
		c.violations = append(c.violations, part.violations[:min(len(part.violations), maxViolations-len(c.violations))]...)
	}
}
