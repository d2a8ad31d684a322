package evaluate

import (
	"slices"

	"tourkit"
	"tourkit/solve"
)

// judge scores every method by one yardstick: the tourists' own profits. Profits
// with α = 0 are on another scale, but stays do not depend on α, so that
// baseline's itineraries are ones that the tourists could have had.
type judge struct {
	tourists   []tourkit.Tourist
	yardsticks []yardstick
	// topProfit is the best on any front of the cohort.
	topProfit float64
}

// yardstick is what one tourist's plan is measured against.
type yardstick struct {
	heldOut    []tourkit.Visit
	scores     map[string]solve.Score
	bestProfit float64
}

func newJudge(city *tourkit.City, tourists []tourkit.Tourist, fronts *solve.Fronts) judge {
	visits := make(map[string][]tourkit.Visit, len(city.Sequences))
	for _, sequence := range city.Sequences {
		visits[sequence.ID] = sequence.Visits
	}
	j, best := judge{tourists: tourists}, make([]float64, len(tourists))
	for i, tourist := range tourists {
		j.yardsticks = append(j.yardsticks, yardstick{heldOut: visits[tourist.HoldOut], scores: fronts.Scores(i)})
		for _, itinerary := range fronts.Front(i).Itineraries {
			best[i] = max(best[i], itinerary.Profit)
		}
	}
	for i, profit := range overTrips(tourists, best) {
		j.yardsticks[i].bestProfit, j.topProfit = profit, max(j.topProfit, profit)
	}
	return j
}

func (j judge) trial(result *solve.Result) Trial {
	trial := Trial{Status: result.Status, Gap: result.Gap, Seconds: result.Seconds}
	profits := make([]float64, len(result.Tourists))
	for i, plan := range result.Tourists {
		for _, stop := range plan.Stops {
			profits[i] += j.yardsticks[i].scores[stop.POI].Profit
		}
	}
	profits = overTrips(j.tourists, profits)
	for i, plan := range result.Tourists {
		if plan.Unplanned == nil {
			score := j.yardsticks[i].score(plan, profits[i], j.topProfit)
			trial.Objective += score.ProfitShare + plan.AE
			trial.Scores = append(trial.Scores, score)
		}
	}
	return trial
}

func (y yardstick) score(plan solve.Plan, profit, topProfit float64) Score {
	score := Score{Tourist: plan.ID, HeldOut: len(y.heldOut), Stops: len(plan.Stops)}
	hits := 0.0
	for _, stop := range plan.Stops {
		if slices.ContainsFunc(y.heldOut, func(visit tourkit.Visit) bool { return visit.POI == stop.POI }) {
			hits++
		}
		if stop.Degraded {
			score.Degraded++
		}
	}
	score.ProfitShare = ratio(profit, y.bestProfit)
	if len(plan.Apps) > 0 {
		score.AE, score.UE = new(plan.AE), new(plan.AE*ratio(profit, topProfit))
	}
	if planned, actual := float64(score.Stops), float64(score.HeldOut); actual > 0 {
		score.Recall, score.Precision, score.FScore = new(hits/actual), new(hits/planned), new(2*hits/(actual+planned))
	}
	return score
}

// ratio counts as 1 where there is nothing to fall short of, as in the objective.
func ratio(part, whole float64) float64 {
	if whole == 0 {
		return 1
	}
	return part / whole
}
