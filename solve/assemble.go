package solve

import (
	"slices"

	"tourkit/internal/legs"
	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage1"
	"tourkit/solve/internal/stage2"
)

// assemble turns the groups' solutions into a result. Sums follow the groups' order
// of tourists, not the cohort's.
func (f *Fronts) assemble(groups []*group, scenario Scenario) *Result {
	result := &Result{Tourists: make([]Plan, len(f.tourists))}
	result.Prices, result.PlacePrices = f.prices(groups, scenario)
	f.describeAll(result.Tourists, groups, scenario)
	topProfit := 0.0
	for i := range f.tourists {
		topProfit = max(topProfit, result.Tourists[i].BestProfit)
	}
	planned, degraded, users, mayPlanMore := 0, 0, 0, false
	for _, g := range groups {
		result.Objective += g.solution.Objective
		result.Bound += g.solution.Bound
		planned, degraded = planned+len(g.members)-g.solution.TurnedAway, degraded+g.solution.Degraded
		mayPlanMore = mayPlanMore || g.solution.MayPlanMore
		for t, i := range g.members {
			plan, choice := &result.Tourists[i], g.solution.Choices[t]
			if result.Candidates += len(g.problem.Tourists[t].Itineraries()); choice.Candidate == stage2.Nowhere {
				continue
			}
			plan.AE = g.problem.Tourists[t].Efficiency(choice.Grants)
			plan.UE = plan.AE * ratio(plan.Profit, topProfit)
			if len(plan.Apps) > 0 {
				result.MeanAE, result.MeanUE, users = result.MeanAE+plan.AE, result.MeanUE+plan.UE, users+1
			}
		}
	}
	if users > 0 {
		result.MeanAE, result.MeanUE = result.MeanAE/float64(users), result.MeanUE/float64(users)
	}
	result.Gap = 1 - ratio(result.Objective, result.Bound)
	switch {
	case planned == 0:
		result.Status = NoPlan
	case degraded > 0:
		result.Status = Relaxed
	case result.Gap <= optimalGap && !mayPlanMore && !slices.ContainsFunc(result.Tourists, func(p Plan) bool { return !p.FrontComplete }):
		result.Status = Optimal
	default:
		result.Status = Feasible
	}
	return result
}

// describeAll writes each tourist's front, and their timetable or the reason that they have none.
func (f *Fronts) describeAll(plans []Plan, groups []*group, scenario Scenario) {
	parallel.Each(f.options.Workers, len(plans), func(i int) { plans[i] = f.blankPlan(i, scenario) })
	for _, g := range groups {
		parallel.Each(f.options.Workers, len(g.members), func(t int) {
			if i, choice := g.members[t], g.solution.Choices[t]; choice.Candidate != stage2.Nowhere {
				f.describe(&plans[i], f.searches[i], choice, scenario)
			}
		})
		f.explainTurnedAway(plans, g, scenario)
	}
}

// blankPlan holds what is known of a tourist after stage 1.
func (f *Fronts) blankPlan(index int, scenario Scenario) Plan {
	t, s, front := f.tourists[index], f.searches[index], f.Front(index)
	plan := Plan{
		ID: t.ID, Budget: t.Budget, Apps: []string{}, Date: t.Date, Start: s.start(), Party: t.Party, Stops: []Stop{},
		Front: front.Itineraries, FrontComplete: front.Complete, ProfitBound: front.ProfitBound,
	}
	describeTrip(&plan, t, s)
	for _, name := range t.Apps {
		plan.Apps = append(plan.Apps, scenario.Apps[scenario.appIndex(name)].Name)
	}
	if len(front.Itineraries) == 0 {
		plan.Unplanned = &front.Unplanned
	} else {
		plan.BestProfit = s.bestProfit()
	}
	return plan
}

// describe writes a choice into a plan, as a timetable.
func (f *Fronts) describe(plan *Plan, s *search, choice stage2.Choice, scenario Scenario) {
	in, pois := f.instanceOf(s), choice.Candidate.POIs()
	times, _ := in.Timetable(pois)
	plan.Duration, plan.Profit = times.Duration, in.ProfitOf(pois)
	final := f.model.Legs.End(s.tourist.Destination, pois[len(pois)-1])
	plan.FinalLeg, plan.FinalLegEstimated, plan.FinalLegMeters = final.Seconds, final.Estimated, final.Meters
	plan.Rerouted = !slices.ContainsFunc(s.Itineraries, func(it stage1.Itinerary) bool { return slices.Equal(it.POIs, pois) })
	left := plan.Start
	for i, poi := range pois {
		grant, assumed := choice.Grants[i], f.model.Assumed(poi)
		var leg legs.Leg
		if i == 0 {
			leg = f.model.Legs.End(s.tourist.Origin, poi)
		} else {
			leg = f.model.Legs.Between(pois[i-1], poi)
		}
		stop := Stop{
			POI: f.model.POIs[poi].ID, Name: f.model.POIs[poi].Label(),
			Leg: leg.Seconds, LegEstimated: leg.Estimated, LegMeters: leg.Meters, Arrive: plan.Start + times.Begins[i],
			PopularityAssumed: assumed.Popularity, StayAssumed: assumed.Visit,
			Mbps: stage2.Units(grant.Bandwidth), Cores: stage2.Units(grant.Cores), Degraded: grant.Degraded,
		}
		if grant.Cores > 0 {
			stop.Host = new(scenario.Hosts[grant.Host].Name)
		}
		stop.Wait, stop.Depart = stop.Arrive-left-stop.Leg, stop.Arrive+in.Stay[poi]
		plan.Stops, left = append(plan.Stops, stop), stop.Depart
		if i == times.BreakAfter {
			left = plan.Start + times.BreakBegin + in.Break.Length
			plan.Break = &Pause{AfterStop: i + 1, Start: plan.Start + times.BreakBegin, End: left}
		}
	}
}
