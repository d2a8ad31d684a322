package explain

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/units"
	"tourkit/solve"
)

// absence explains why a POI is not in the plan of the run's tourist at some
// index, and what including it would cost.
func absence(ctx context.Context, run *solve.Run, city *tourkit.City, index int, poi tourkit.POI) (Explanation, error) {
	q, plan, t := newInquiry(run, city), run.Result.Tourists[index], run.Tourists[index]
	q.Tourist, q.POI = plan.ID, poi.ID
	if i := slices.IndexFunc(plan.Stops, func(s solve.Stop) bool { return s.POI == poi.ID }); i >= 0 {
		q.Summary = fmt.Sprintf("%s is in the plan of %s.", poi.Label(), plan.ID)
		q.report(true, Finding{Kind: Included, POI: poi.ID, Text: fmt.Sprintf("It is stop %d, during %s.", i+1, clockRange(plan.Stops[i].Arrive, plan.Stops[i].Depart))})
		return q.Explanation, nil
	}
	q.Summary = strings.TrimSpace(fmt.Sprintf("%s is not in the plan of %s. %s", poi.Label(), plan.ID, plan.Assumptions()))
	if slices.Contains(t.Avoid, poi.ID) {
		q.report(true, Finding{Kind: Excluded, POI: poi.ID, Text: "The tourist asked to avoid it."})
		return q.Explanation, nil
	}
	fronts, err := q.searchAgain(ctx, index)
	if fronts == nil {
		return q.Explanation, err
	}
	fronts, err = fronts.Including(ctx, 0, poi.ID)
	fronts, err = q.found(ctx, fronts, err)
	if fronts == nil || err != nil {
		return q.Explanation, err
	}
	if with := fronts.Front(0); len(with.Itineraries) > 0 {
		q.reportCost(plan, with, poi, fronts.Scores(0)[poi.ID])
	} else {
		q.report(with.Complete, Finding{Kind: Excluded, POI: poi.ID, Text: "With it, " + with.Unplanned + "."})
		q.reportLeastBudget(fronts.LeastBudget(ctx, 0), "would include it")
	}
	return q.Explanation, nil
}

func (q *inquiry) reportCost(plan solve.Plan, with solve.Front, poi tourkit.POI, score solve.Score) {
	best := with.Itineraries[len(with.Itineraries)-1]
	cost := plan.Profit - best.Profit
	text := fmt.Sprintf("It fits, and is worth %.4g for a stay of %s. ", score.Profit, units.SpellDuration(score.Stay))
	switch {
	case cost > tolerance:
		text += fmt.Sprintf("Including it would cost %.4g of the profit of %.4g (%.1f%%)", cost, plan.Profit, percent(cost, plan.Profit))
	case best.Profit > plan.BestProfit+tolerance:
		text += fmt.Sprintf("Including it would add %.4g to the profit of %.4g; that day was not on offer in the run", -cost, plan.Profit)
	case cost < -tolerance:
		text += fmt.Sprintf("Including it would add %.4g to the profit of %.4g, which the run gave up in sharing out the network", -cost, plan.Profit)
	default:
		text += "Including it would cost no profit"
	}
	var dropped []string
	for _, stop := range plan.Stops {
		if !slices.Contains(best.POIs, stop.POI) {
			dropped = append(dropped, stop.Name)
		}
	}
	text += ". The best such day is " + q.route(best.POIs)
	if len(dropped) > 0 {
		text += ", which leaves out " + strings.Join(dropped, ", ")
	}
	q.TradeOffs = append(q.TradeOffs, Finding{Kind: InclusionCost, POI: poi.ID, ProfitCost: &cost, Itinerary: best.POIs, Text: text + "."})
	if with.ProfitBound > best.Profit+tolerance {
		q.report(false, Finding{Kind: InclusionCost, POI: poi.ID, Text: fmt.Sprintf("A day that includes it might reach a profit of %.4g, but no more.", with.ProfitBound)})
	}
}
