package solve

import (
	"slices"

	"tourkit/solve/internal/stage1"
	"tourkit/solve/internal/stage2"
)

// assemble turns the days' solutions into a result. Sums follow the days' order
// of tourists, not the cohort's.
func (f *Fronts) assemble(days []*day, scenario Scenario) *Result {
	result := &Result{Tourists: make([]Plan, len(f.tourists))}
	topProfit := 0.0
	for i := range f.tourists {
		result.Tourists[i] = f.blankPlan(i, scenario)
		topProfit = max(topProfit, result.Tourists[i].BestProfit)
	}
	degraded, users := 0, 0
	for _, d := range days {
		result.Objective += d.solution.Objective
		result.Bound += d.solution.Bound
		result.Prices = append(result.Prices, f.prices(d, scenario.SlotSeconds)...)
		degraded += d.solution.Degraded
		for t, i := range d.members {
			plan, choice := &result.Tourists[i], d.solution.Choices[t]
			f.describe(plan, f.searches[i], choice, scenario)
			plan.AE = d.problem.Tourists[t].Efficiency(choice.Grants)
			plan.UE = plan.AE * ratio(plan.Profit, topProfit)
			result.Candidates += len(d.problem.Tourists[t].Candidates)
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
	case len(days) == 0:
		result.Status = NoPlan
	case degraded > 0:
		result.Status = Relaxed
	case result.Gap <= optimalGap && !slices.ContainsFunc(result.Tourists, func(p Plan) bool { return !p.FrontComplete }):
		result.Status = Optimal
	default:
		result.Status = Feasible
	}
	return result
}

// blankPlan holds what is known of a tourist after stage 1.
func (f *Fronts) blankPlan(index int, scenario Scenario) Plan {
	t, s, front := f.tourists[index], f.searches[index], f.Front(index)
	plan := Plan{
		ID: t.ID, Budget: t.Budget, Apps: []string{}, Date: t.Date, Start: s.start(), Stops: []Stop{},
		Front: front.Itineraries, FrontComplete: front.Complete, ProfitBound: front.ProfitBound,
	}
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
	in, pois := s.instance, choice.Candidate.POIs()
	begins := make([]int, len(pois))
	plan.Duration, _ = in.Schedule(pois, begins)
	plan.Profit, plan.FinalLeg = in.ProfitOf(pois), in.ToEnd[pois[len(pois)-1]]
	plan.Rerouted = !slices.ContainsFunc(s.Itineraries, func(it stage1.Itinerary) bool { return slices.Equal(it.POIs, pois) })
	left := plan.Start
	for i, poi := range pois {
		grant := choice.Grants[i]
		stop := Stop{
			POI: f.model.POIs[poi].ID, Name: f.model.POIs[poi].Label(),
			Leg: in.FromStart[poi], LegEstimated: s.tourist.Origin != nil, Arrive: plan.Start + begins[i],
			Mbps: stage2.Units(grant.Bandwidth), Cores: stage2.Units(grant.Cores), Degraded: grant.Degraded,
		}
		if i > 0 {
			stop.Leg, stop.LegEstimated = int(in.Legs[pois[i-1]][poi]), f.model.Estimated(pois[i-1], poi)
		}
		if grant.Cores > 0 {
			stop.Host = new(scenario.Hosts[grant.Host].Name)
		}
		stop.Wait, stop.Depart = stop.Arrive-left-stop.Leg, stop.Arrive+in.Stay[poi]
		plan.Stops, left = append(plan.Stops, stop), stop.Depart
	}
}

// prices joins the slots that follow one another.
func (f *Fronts) prices(d *day, slot int) []Price {
	var prices []Price
	for _, dual := range d.solution.Prices {
		price := Price{Date: d.date, From: dual.Slot * slot, To: (dual.Slot + 1) * slot, Worth: dual.Worth}
		if dual.POI != stage2.Edge {
			price.POI = f.model.POIs[dual.POI].ID
		}
		if last := len(prices) - 1; last >= 0 && prices[last].POI == price.POI && prices[last].To == price.From {
			prices[last].To, prices[last].Worth = price.To, prices[last].Worth+price.Worth
		} else {
			prices = append(prices, price)
		}
	}
	return prices
}
