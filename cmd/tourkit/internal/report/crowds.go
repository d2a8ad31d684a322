package report

import (
	"slices"

	"tourkit/internal/network"
	"tourkit/solve"
)

// crowdsView is the people at the POIs that have a visitor limit.
type crowdsView struct {
	TurnedAway int
	// Unpriced is true where the run was stopped before it had prices.
	Unpriced bool
	Days     []crowdDay
}

type crowdDay struct {
	Date        string
	Bottlenecks []bottleneck
	Heat        heatMap
}

// newCrowdsView is nil where no visitor limit touches the plan.
func newCrowdsView(run *solve.Run, days []network.Day) *crowdsView {
	view := &crowdsView{Unpriced: run.Result.Stopped && len(run.Result.PlacePrices) == 0}
	for _, plan := range run.Result.Tourists {
		if plan.Full != nil {
			view.TurnedAway++
		}
	}
	for _, day := range days {
		if len(day.Places) == 0 {
			continue
		}
		visited := slices.DeleteFunc(slices.Clone(day.Places), func(l network.Load) bool { return len(l.Spans) == 0 })
		heat := newHeatMap(visited, clockAxis(clockTitle(run.Tourists), day.From, day.To), people)
		heat.Title, heat.Note = "People by POI and minute", "The share of each POI’s places that are taken. Open a row for its people."
		view.Days = append(view.Days, crowdDay{Date: day.Date, Bottlenecks: bottlenecks(day.Places), Heat: heat})
	}
	if len(view.Days)+view.TurnedAway == 0 {
		return nil
	}
	return view
}
