package explain

import (
	"context"
	"fmt"
	"math"
	"strings"

	"tourkit"
	"tourkit/internal/units"
	"tourkit/internal/words"
	"tourkit/solve"
	"tourkit/solve/internal/stage2"
)

// touristPlan explains the plan of the run's tourist at some index.
func touristPlan(ctx context.Context, run *solve.Run, city *tourkit.City, index int) (Explanation, error) {
	q, plan := newInquiry(run, city), run.Result.Tourists[index]
	q.Tourist, q.Summary = plan.ID, summarise(plan)
	q.meet(index)
	var err error
	switch {
	case plan.Unplanned != nil && plan.Full != nil:
		err = q.whyTurnedAway(ctx, index)
	case plan.Unplanned != nil:
		err = q.whyUnplanned(ctx, index)
	default:
		err = q.whyThisItinerary(ctx, index)
		q.reportStart(index)
		q.reportRules(index)
		q.reportRides(index)
		q.reportQuotas(index)
		q.reportCautions(index)
		q.reportWaits(index)
		q.whyThisService(index)
	}
	return q.Explanation, err
}

func summarise(plan solve.Plan) string {
	if plan.Unplanned != nil {
		return fmt.Sprintf("%s is unplanned, with a budget of %s.", plan.ID, words.Duration(plan.Budget))
	}
	return strings.TrimSpace(fmt.Sprintf("%s has %s in %s of %s: %.0f%% of their best profit, and an AE of %.2f. %s", plan.ID,
		words.Plural(len(plan.Stops), "stop"), words.Duration(plan.Duration), words.Duration(plan.Budget), math.Floor(percent(plan.Profit, plan.BestProfit)+tolerance), plan.AE,
		plan.Assumptions()))
}

func (q *inquiry) whyUnplanned(ctx context.Context, index int) error {
	plan := q.run.Result.Tourists[index]
	q.report(plan.FrontComplete, Finding{Kind: Unplanned, Text: sentence(*plan.Unplanned)})
	fronts, err := q.searchAgain(ctx, index)
	if fronts != nil {
		_, day := q.withItsTrip(index)
		q.reportLeastBudget(fronts.LeastBudget(ctx, day), "would do")
	}
	return err
}

func (q *inquiry) reportLeastBudget(least solve.Least, purpose string) {
	if least.Itinerary == nil {
		q.report(least.Proven, Finding{Kind: LeastBudget, Text: fmt.Sprintf("No budget up to %s %s.", words.Duration(tourkit.MaxBudget), purpose)})
		return
	}
	q.report(least.Proven, Finding{
		Kind: LeastBudget, LeastBudget: &least.Seconds, Itinerary: least.Itinerary,
		Text: fmt.Sprintf("The least budget that %s is %s: %s.", purpose, units.SpellDuration(least.Seconds), q.route(least.Itinerary)),
	})
}

func (q *inquiry) route(ids []string) string { return strings.Join(q.names(ids), " → ") }

// sentence capitalises only our own words, never a name that a reason begins with.
func sentence(clause string) string {
	for _, word := range []string{"no ", "the ", "every ", "on day "} {
		if strings.HasPrefix(clause, word) {
			clause = strings.ToUpper(clause[:1]) + clause[1:]
		}
	}
	return clause + "."
}

func (q *inquiry) whyThisItinerary(ctx context.Context, index int) error {
	plan := q.run.Result.Tourists[index]
	days, _ := q.withItsTrip(index)
	if len(days) > 1 {
		q.reportTripBound(tripOf(q.run, index))
	}
	switch {
	case len(days) > 1 && plan.Profit >= plan.BestProfit-tolerance:
		return nil
	case plan.Profit >= plan.ProfitBound-tolerance:
		q.report(true, Finding{Kind: BestItinerary, Text: "No itinerary that fits has more profit."})
		return nil
	case plan.Profit >= plan.BestProfit-tolerance:
		q.report(false, Finding{Kind: BestItinerary, Text: fmt.Sprintf("This is the best itinerary found, with a profit of %.4g; none has more than %.4g.", plan.Profit, plan.ProfitBound)})
		return nil
	}
	best, err := q.bestAlone(ctx, index)
	if best != nil {
		q.compareWithBest(index, *best)
	}
	return err
}

// bestAlone is the tourist's best itinerary with its timetable, or nil where today's city has none.
func (q *inquiry) bestAlone(ctx context.Context, index int) (*solve.Plan, error) {
	_, day := q.withItsTrip(index)
	fronts, err := q.searchAgain(ctx, index)
	if fronts == nil || len(fronts.Front(day).Itineraries) == 0 {
		return nil, err
	}
	days, err := q.timetables(ctx, fronts)
	if err != nil {
		return nil, err
	}
	return &days[day], nil
}

// compareWithBest weighs the plan against the tourist's best itinerary on what the others leave spare.
func (q *inquiry) compareWithBest(index int, best solve.Plan) {
	plan := q.run.Result.Tourists[index]
	demand, _ := q.run.Scenario.Demand(q.run.Tourists[index]) // the run has passed its check
	var ids []string
	var obstacles []Finding
	var offers []stage2.Grant
	for _, stop := range best.Stops {
		ids = append(ids, stop.POI)
		mbps, cores := q.spareBandwidth(plan, stop), q.spareCores(plan, stop)
		offers = append(offers, offer(mbps, cores, demand))
		if mbps < demand.MaxMbps-tolerance {
			obstacles = append(obstacles, Finding{Kind: LessThanBest, POI: stop.POI, Text: fmt.Sprintf(
				"On it, %s has only %.4g of %.7g Mbps to spare during %s.", stop.Name, mbps, demand.MaxMbps, q.clockRange(stop.Arrive, stop.Depart))})
		}
		if cores < demand.MaxCores-tolerance {
			obstacles = append(obstacles, Finding{Kind: LessThanBest, POI: stop.POI, Text: fmt.Sprintf(
				"On it, no host has more than %.3g of %.7g cores to spare during %s, at %s.", cores, demand.MaxCores, q.clockRange(stop.Arrive, stop.Depart), stop.Name)})
		}
	}
	ae := efficiency(offers, demand)
	verdict := fmt.Sprintf("On what the others leave spare its AE would be %.2f, not %.2f. ", ae, plan.AE)
	switch full := q.lackOfRoom(index, best); {
	case len(full) > 0:
		verdict, obstacles = "There is no room for them on it.", full
	case len(obstacles) == 0:
		verdict += "Nothing is in its way: the search stopped short of it."
	case ae > q.efficiencyAlone(best, demand)-tolerance:
		verdict += "The network has no more to give, even with nobody else on it."
	default:
		verdict += "More would have to come from other tourists."
	}
	q.TradeOffs = append(q.TradeOffs, Finding{Kind: LessThanBest, Itinerary: ids, ProfitCost: new(best.Profit - plan.Profit), Text: fmt.Sprintf(
		"Their best itinerary%s has a profit of %.4g, not %.4g: %s. %s", settingOut(best, plan), best.Profit, plan.Profit, q.route(ids), verdict)})
	q.TradeOffs = append(q.TradeOffs, obstacles...)
}

// efficiencyAlone bounds an itinerary's AE by the capacities alone.
func (q *inquiry) efficiencyAlone(plan solve.Plan, demand solve.App) float64 {
	cores := 0.0
	var offers []stage2.Grant
	for _, host := range q.run.Scenario.Hosts {
		cores = max(cores, host.Cores)
	}
	for _, stop := range plan.Stops {
		offers = append(offers, offer(q.poiLoad(q.met, stop.POI).Capacity, cores, demand))
	}
	return efficiency(offers, demand)
}

// offer is what a stop would take of some bandwidth and cores.
func offer(mbps, cores float64, demand solve.App) stage2.Grant {
	return stage2.Grant{Bandwidth: stage2.AmountOf(min(mbps, demand.MaxMbps)), Cores: stage2.AmountOf(min(cores, demand.MaxCores))}
}

// efficiency is the AE that stage 2 would count for an itinerary with these grants.
func efficiency(grants []stage2.Grant, demand solve.App) float64 {
	var t stage2.Tourist
	t.Demand[stage2.Bandwidth].Max, t.Demand[stage2.Cores].Max = stage2.AmountOf(demand.MaxMbps), stage2.AmountOf(demand.MaxCores)
	return t.Efficiency(grants)
}

func (q *inquiry) whyThisService(index int) {
	plan := q.run.Result.Tourists[index]
	demand, _ := q.run.Scenario.Demand(q.run.Tourists[index]) // the run has passed its check
	contested := false
	for _, stop := range plan.Stops {
		if stop.Mbps < demand.MaxMbps-tolerance {
			contested = q.whyLessBandwidth(stop, demand) || contested
		}
		if stop.Cores < demand.MaxCores-tolerance {
			contested = q.whyFewerCores(stop, demand) || contested
		}
		if stop.Degraded {
			q.report(false, Finding{Kind: Degraded, POI: stop.POI, Text: fmt.Sprintf(
				"The stop at %s is degraded: no plan was found that meets every tourist's minimum.", stop.Name)})
		}
	}
	if contested {
		q.TradeOffs = append(q.TradeOffs, Finding{Kind: Sharing, Text: "What was full went, above the minimums, to the stops where it raises AE most: " +
			"those of tourists with fewer stops or smaller demands, or that get in the way of fewer others."})
	}
	if plan.AE > 1-tolerance && len(plan.Apps) > 0 {
		q.report(true, Finding{Kind: FullyServed, Text: "Every stop has all the bandwidth and cores that the applications can use."})
	}
}
