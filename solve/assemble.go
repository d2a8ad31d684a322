package solve

import (
	"fmt"
	"slices"

	"tourkit"
	"tourkit/internal/names"
	"tourkit/internal/parallel"
	"tourkit/internal/timeline"
	"tourkit/internal/words"
	"tourkit/solve/internal/stage2"
)

// assemble turns the groups' solutions into a result. Sums follow the groups' order
// of tourists, not the cohort's.
func (f *Fronts) assemble(groups []*group, scenario Scenario) *Result {
	result := &Result{Tourists: make([]Plan, len(f.tourists))}
	result.Prices, result.PlacePrices = f.prices(groups, scenario)
	f.describeAll(result.Tourists, groups, scenario)
	f.addCautions(result.Tourists)
	result.Warnings = f.assumedHoursWarnings(result.Tourists)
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
				f.describeFromItsStart(&plans[i], f.searches[i], choice, g, scenario)
			}
		})
		f.explainTurnedAway(plans, g, scenario)
	}
}

// blankPlan holds what is known of a tourist after stage 1.
func (f *Fronts) blankPlan(index int, scenario Scenario) Plan {
	f.poll.Check()
	t, s := f.tourists[index], f.searches[index]
	plan := Plan{
		ID: t.ID, Budget: t.Budget, Apps: []string{}, Date: t.Date, Start: s.start(), Party: t.Party, Stops: []Stop{},
		Front: f.frontOfPlan(s), FrontComplete: s.Complete, ProfitBound: s.ProfitBound,
	}
	if describeTrip(&plan, t, s); t.LatestStart != nil {
		plan.FrontStart = new(s.start())
	}
	for _, name := range t.Apps {
		plan.Apps = append(plan.Apps, scenario.Apps[scenario.appIndex(name)].Name)
	}
	if s.full != "" {
		plan.Full = &Full{POI: s.full, At: plan.Start}
	}
	if len(s.Itineraries) == 0 {
		plan.Unplanned = new(s.obstacle)
	} else {
		plan.BestProfit, plan.HoursWaived = s.bestProfit(), f.waived(s)
	}
	return plan
}

// describeFromItsStart is [Fronts.describe] for a choice that may be from any of a search's starts.
func (f *Fronts) describeFromItsStart(plan *Plan, s *search, choice stage2.Choice, g *group, scenario Scenario) {
	from := s
	if len(s.departures) > 1 {
		d := s.departures[f.chooser(s, g, scenario).departureOf(choice.Candidate)]
		plan.Start, from = d.at, d.search
	}
	f.describe(plan, from, choice, scenario)
	plan.Rerouted = !s.onAFront(choice.Candidate.POIs())
}

// describe writes a choice into a plan, as a timetable.
func (f *Fronts) describe(plan *Plan, s *search, choice stage2.Choice, scenario Scenario) {
	f.poll.Check()
	in, pois := f.instanceOf(s), choice.Candidate.POIs()
	times, _ := in.Timetable(pois)
	plan.Duration, plan.Profit = times.Duration, in.ProfitOf(pois)
	taken := f.model.Day(s.tourist).Legs(pois, times.Ways)
	final := taken[len(pois)]
	plan.FinalLeg, plan.FinalLegEstimated, plan.FinalLegMeters, plan.FinalLegParts = final.Seconds, final.Estimated, final.Meters, final.Parts
	left := plan.Start
	plan.Stops = make([]Stop, 0, len(pois))
	for i, poi := range pois {
		assumed, leg := f.model.Assumed(poi), taken[i]
		stop := Stop{
			POI: f.model.POIs[poi].ID,
			Leg: leg.Seconds, LegEstimated: leg.Estimated, LegMeters: leg.Meters, Arrive: plan.Start + times.Begins[i],
			PopularityAssumed: assumed.Popularity, StayAssumed: assumed.Visit,
		}
		stop.Name, stop.LocalName = names.In(f.model.POIs[poi], s.tourist.Lang)
		stop.HoursAssumed, stop.OutsideAssumedHours = f.model.AssumedVisit(s.tourist, poi, times.Begins[i], times.Begins[i]+in.Stay[poi])
		if leg.Parts != nil {
			stop.LegParts = &taken[i].Parts
		}
		stop.serve(choice.Grants[i], scenario)
		stop.Wait, stop.Depart = stop.Arrive-left-stop.Leg, stop.Arrive+in.Stay[poi]
		plan.Stops, left = append(plan.Stops, stop), stop.Depart
		if i == times.BreakAfter {
			left = plan.Start + times.BreakBegin + in.Break.Length
			plan.Break = &Pause{AfterStop: i + 1, Start: plan.Start + times.BreakBegin, End: left}
		}
	}
	if s.tourist.Transit {
		if fare, known := f.city.Transit.Fare(plan.Legs()...); known {
			plan.Fare = &fare
		}
	}
}

// explainTurnedAway gives the reason to each of a group's tourists for whom there is no room.
func (f *Fronts) explainTurnedAway(plans []Plan, g *group, scenario Scenario) {
	if g.solution.TurnedAway == 0 {
		return
	}
	occupancy := stage2.NewOccupancy(g.problem, g.solution.Plan)
	for t, i := range g.members {
		if g.solution.Choices[t].Candidate != stage2.Nowhere {
			continue
		}
		f.poll.Check()
		best, s := g.problem.Tourists[t].Candidates[0], f.slotter(f.searches[i], g, scenario)
		stop, slot, _ := occupancy.FirstFull(t, best)
		s.fill(best.POIs(), &stage2.Candidate{})
		poi := f.model.POIs[best.Stops[stop].POI]
		at := s.start() + max(s.begins[stop], s.slots.Start(slot)-s.setOut)
		plans[i].Full = &Full{POI: poi.ID, At: at}
		plans[i].Unplanned = new(noRoom(f.tourists[i], poi, *scenario.VisitorLimit(poi), at, g.minShare))
	}
}

func noRoom(t tourkit.Tourist, poi tourkit.POI, limit, at int, minShare float64) string {
	when, whom := "at "+words.Clock(at), ""
	if t.Start == nil {
		when = words.Duration(at) + " into the day"
	}
	if t.People() > 1 {
		whom = fmt.Sprintf(" for a party of %d", t.People())
	}
	if minShare > 0 {
		whom += fmt.Sprintf(" on a day with at least %.4g%% of their best profit", 100*minShare)
	}
	if t.LatestStart != nil && *t.LatestStart > *t.Start {
		whom += fmt.Sprintf(" from a start between %s and %s", words.Clock(*t.Start), words.Clock(*t.LatestStart))
	}
	return fmt.Sprintf("no room was found%s: their best itinerary finds %s, which holds %d, full %s", whom, poi.Label(), limit, when)
}

// prices puts each slot's price on the clock of the last date to have begun, and joins those that follow one another.
func (f *Fronts) prices(groups []*group, scenario Scenario) (network, places []Price) {
	var dates []string
	for _, g := range groups {
		for _, i := range g.members {
			if date := f.tourists[i].Date; len(dates) == 0 || dates[len(dates)-1] != date {
				dates = append(dates, date)
			}
		}
	}
	for _, g := range groups {
		slots := timeline.SlotsOn(g.date, scenario.SlotSeconds)
		for _, dual := range g.solution.Prices {
			from, to := slots.Start(dual.Slot), slots.Start(dual.Slot+1)
			date := timeline.DateAt(dates, g.date, from)
			midnight := timeline.Between(g.date, date)
			price := Price{Date: date, From: from - midnight, To: to - midnight, Worth: dual.Worth}
			if dual.Resource != stage2.Cores {
				price.POI = f.model.POIs[dual.Site].ID
			}
			if dual.Resource == stage2.Places {
				places = appendPrice(places, price)
			} else {
				network = appendPrice(network, price)
			}
		}
	}
	return network, places
}

func appendPrice(prices []Price, next Price) []Price {
	if len(prices) > 0 {
		if last := &prices[len(prices)-1]; last.Date == next.Date && last.POI == next.POI && last.To == next.From {
			last.To, last.Worth = next.To, last.Worth+next.Worth
			return prices
		}
	}
	return append(prices, next)
}
