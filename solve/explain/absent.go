package explain

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/units"
	"tourkit/internal/words"
	"tourkit/solve"
)

// absence explains why a POI is not in the plan of the run's tourist at some
// index, and what including it would cost.
func absence(ctx context.Context, run *solve.Run, city *tourkit.City, index int, poi tourkit.POI) (Explanation, error) {
	q, plan := newInquiry(run, city), run.Result.Tourists[index]
	q.Tourist, q.POI, q.clock = plan.ID, poi.ID, words.TimesFor(run.Tourists[index].Start)
	if i := slices.IndexFunc(plan.Stops, func(s solve.Stop) bool { return s.POI == poi.ID }); i >= 0 {
		q.Summary = fmt.Sprintf("%s is in the plan of %s.", nameFor(run.Tourists[index], poi), plan.ID)
		q.report(true, Finding{Kind: Included, POI: poi.ID, Text: fmt.Sprintf("It is stop %d, during %s.", i+1, q.clockRange(plan.Stops[i].Arrive, plan.Stops[i].Depart))})
		q.reportAssumedHours(plan.Stops[i])
		return q.Explanation, nil
	}
	q.Summary = strings.TrimSpace(fmt.Sprintf("%s is not in the plan of %s. %s", nameFor(run.Tourists[index], poi), plan.ID, plan.Assumptions()))
	with, err := q.tryIncluding(ctx, index, poi)
	if with != nil {
		q.reportCost(plan, with.Front(0), poi, with.Scores(0)[poi.ID])
		err = cmp.Or(err, q.reportRoomWith(ctx, index, with, poi))
	}
	return q.Explanation, err
}

// tryIncluding searches again with a POI as a must-visit. Where nothing then fits, it reports why and gives nil.
func (q *inquiry) tryIncluding(ctx context.Context, index int, poi tourkit.POI) (*solve.Fronts, error) {
	if slices.Contains(q.run.Tourists[index].Avoid, poi.ID) {
		q.report(true, Finding{Kind: Excluded, POI: poi.ID, Text: "The tourist asked to avoid it."})
		return nil, nil
	}
	fronts, err := q.searchAgain(ctx, index)
	if fronts == nil {
		return nil, err
	}
	fronts, err = fronts.Including(ctx, 0, poi.ID)
	fronts, err = q.found(ctx, fronts, err)
	if fronts == nil || err != nil {
		return nil, err
	}
	if with := fronts.Front(0); len(with.Itineraries) == 0 {
		q.report(with.Complete, Finding{Kind: Excluded, POI: poi.ID, Text: "With it, " + with.Unplanned + "."})
		q.reportLeastBudget(fronts.LeastBudget(ctx, 0), "would include it")
		return nil, nil
	}
	return fronts, q.reportWaiver(ctx, fronts, poi)
}

// costText compares the profit with a POI to what a day or a trip has, and to the best that it was offered.
func (q *inquiry) costText(score solve.Score, with, has, best float64, noun string) string {
	text := fmt.Sprintf("It fits, and is worth %.4g for a stay of %s. ", score.Profit, units.SpellDuration(score.Stay))
	switch cost := has - with; {
	case cost > tolerance:
		return text + fmt.Sprintf("Including it would cost %.4g of the profit of %.4g (%.1f%%)", cost, has, percent(cost, has))
	case with > best+tolerance:
		return text + fmt.Sprintf("Including it would add %.4g to the profit of %.4g; that %s was not on offer in the run", -cost, has, noun)
	case cost < -tolerance && q.limitsVisitors():
		return text + fmt.Sprintf("Including it would add %.4g to the profit of %.4g, which the run gave up in sharing out room and the network", -cost, has)
	case cost < -tolerance:
		return text + fmt.Sprintf("Including it would add %.4g to the profit of %.4g, which the run gave up in sharing out the network", -cost, has)
	default:
		return text + "Including it would cost no profit"
	}
}

// leftOut names a plan's stops that are not among some POIs.
func leftOut(plan solve.Plan, kept []string) (names []string) {
	for _, stop := range plan.Stops {
		if !slices.Contains(kept, stop.POI) {
			names = append(names, stop.Name)
		}
	}
	return names
}

func (q *inquiry) reportCost(plan solve.Plan, with solve.Front, poi tourkit.POI, score solve.Score) {
	best := with.Itineraries[len(with.Itineraries)-1]
	cost, dropped := plan.Profit-best.Profit, leftOut(plan, best.POIs)
	text := q.costText(score, best.Profit, plan.Profit, plan.BestProfit, "day")
	text += ". The best such day is " + q.route(best.POIs)
	if len(dropped) > 0 {
		text += ", which leaves out " + strings.Join(dropped, ", ")
	}
	q.TradeOffs = append(q.TradeOffs, Finding{Kind: InclusionCost, POI: poi.ID, ProfitCost: &cost, Itinerary: best.POIs, Text: text + "."})
	if with.ProfitBound > best.Profit+tolerance {
		q.report(false, Finding{Kind: InclusionCost, POI: poi.ID, Text: fmt.Sprintf("A day that includes it might reach a profit of %.4g, but no more.", with.ProfitBound)})
	}
}
