package solve

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"tourkit"
)

// The checker is in the files named check*.go. It works everything out again from
// the city's own records, in the plainest way. It shares with the search only how the
// input is read: [Resolve], opening hours, distances, the router, the city's speed and a POI's capacities.

// Check verifies that a result is a plan for a problem: every itinerary and front
// point against its tourist's constraints, every slot against its capacity, and every
// figure against its definition. The error names each violation. Check does not
// repeat the proofs behind FrontComplete and Bound.
func Check(problem Problem, options Options, result *Result) error {
	if err := problem.validate(); err != nil {
		return err
	}
	tourists, err := Resolve(problem.City, problem.Tourists)
	if err != nil {
		return err
	}
	problem.Tourists = tourists
	return newChecker(problem, options).checkResult(result)
}

// newChecker takes a problem whose cohort is resolved.
func newChecker(problem Problem, options Options) *checker {
	return &checker{
		options: options, scenario: problem.Scenario, tourists: problem.Tourists, facts: gatherFacts(problem.City, problem.Tourists),
		mayReroute: options.Reroute || problem.Scenario.limitsVisitors(problem.City.POIs),
	}
}

func (c *checker) checkResult(result *Result) error {
	tourists := c.tourists
	if len(result.Tourists) != len(tourists) {
		return fmt.Errorf("the result has %d tourists, and the problem %d", len(result.Tourists), len(tourists))
	}
	c.checkTourists(tourists, result.Tourists)
	c.checkTrips(tourists, result.Tourists)
	c.checkCapacities(tourists, result)
	c.checkTotals(result)
	return errors.Join(c.violations...)
}

type checker struct {
	options    Options
	scenario   Scenario
	tourists   []tourkit.Tourist
	facts      *facts
	mayReroute bool
	violations []error
}

const maxViolations = 20

func (c *checker) fail(where, what string) {
	if len(c.violations) < maxViolations {
		c.violations = append(c.violations, errors.New(where+": "+what))
	}
}

const slack = 1e-6

func (c *checker) expect(where, figure string, got, want float64) {
	if !(math.Abs(got-want) <= slack*max(1, math.Abs(want))) {
		c.fail(where, fmt.Sprintf("%s is %v, but works out as %v", figure, got, want))
	}
}

func (c *checker) checkTourist(t tourkit.Tourist, plan *Plan) {
	where := "tourist " + t.ID
	day := c.facts.dayOf(t, c.options)
	if plan.ID != t.ID || plan.Budget != t.Budget || plan.Date != t.Date || plan.Start != day.start || plan.Party != t.Party || len(plan.Apps) != len(t.Apps) {
		c.fail(where, "the plan's id, budget, date, start, party or applications are not the tourist's")
	}
	if unplanned := plan.Unplanned != nil; unplanned != (len(plan.Stops) == 0) || unplanned && len(plan.Front) > 0 && plan.Full == nil || !unplanned && plan.Full != nil {
		c.fail(where, "a tourist must have stops, or else a reason: no front, or a full POI")
	}
	if len(plan.Stops) == 0 {
		if plan.Full != nil {
			c.checkTurnedAway(where, day, plan)
		}
		return
	}
	pois := poisOf(plan.Stops)
	if timetables := c.checkItinerary(where, day, Itinerary{pois, plan.Profit, plan.Duration}); timetables != nil {
		c.checkTimes(where, plan, timetables)
		c.checkDistances(where, day, plan)
	}
	if plan.Profit > plan.BestProfit+slack || plan.BestProfit > plan.ProfitBound+slack {
		c.fail(where, fmt.Sprintf("the profit %v, the best %v and the bound %v are out of order", plan.Profit, plan.BestProfit, plan.ProfitBound))
	}
	c.checkFront(where, day, plan, pois)
	c.checkGrants(where, t, plan)
}

// checkFront passes a result whose fronts were left out.
func (c *checker) checkFront(where string, day *touristDay, plan *Plan, chosen []string) {
	if plan.FrontComplete && c.options.Dominance == Published {
		c.fail(where, "the published rule cannot prove a front complete")
	}
	if len(plan.Front) == 0 {
		return
	}
	c.checkFrontPoints(where, day, plan)
	onFront := slices.ContainsFunc(plan.Front, func(it Itinerary) bool { return slices.Equal(it.POIs, chosen) })
	if onFront == plan.Rerouted || plan.Rerouted && !c.mayReroute {
		c.fail(where, "the itinerary must be one of the front's, or else rerouted on request or under visitor limits")
	}
}

func (c *checker) checkFrontPoints(where string, day *touristDay, plan *Plan) {
	for i, it := range plan.Front {
		c.checkItinerary(fmt.Sprintf("%s, front point %d", where, i+1), day, it)
		if i > 0 && (it.Duration <= plan.Front[i-1].Duration || it.Profit <= plan.Front[i-1].Profit) {
			c.fail(where, fmt.Sprintf("one of front points %d and %d dominates the other", i, i+1))
		}
	}
	c.expect(where, "the best profit", plan.BestProfit, plan.Front[len(plan.Front)-1].Profit)
}

func (c *checker) checkTotals(result *Result) {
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
		planned, degraded = true, degraded || slices.ContainsFunc(plan.Stops, func(s Stop) bool { return s.Degraded })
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
	want := Feasible
	switch {
	case !planned:
		want = NoPlan
	case degraded:
		want = Relaxed
	case result.Status == Feasible && slices.ContainsFunc(result.Tourists, func(p Plan) bool { return p.Full != nil }):
		// Whether so many must be turned away is a proof, which is not repeated.
	case proven && result.Gap <= optimalGap:
		want = Optimal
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
