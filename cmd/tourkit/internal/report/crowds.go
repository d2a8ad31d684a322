package report

import (
	"slices"

	"tourkit/internal/network"
	"tourkit/solve"
)

// crowdsView is the people at the POIs that have a visitor limit.
type crowdsView struct {
	TurnedAway int
	// Booked is true of a date's bookings, which keep no record of refusals.
	Booked bool
	// Unpriced says why there are no prices, if so.
	Unpriced string
	Days     []crowdDay
}

type crowdDay struct {
	Date        string
	Bottlenecks []bottleneck
	Heat        heatMap
}

// newCrowdsView is nil where no visitor limit touches the plan.
func newCrowdsView(run *solve.Run, days []network.Day) *crowdsView {
	view := &crowdsView{Booked: run.Cohort.BookedFor != "", Unpriced: whyUnpriced(run, run.Result.PlacePrices, "the places")}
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

func whyUnpriced(run *solve.Run, prices []solve.Price, what string) string {
	switch {
	case len(prices) > 0:
		return ""
	case run.Cohort.BookedFor != "":
		return "Bookings are made one by one, which puts no price on " + what + "."
	case run.Cohort.Around != nil:
		return "This run was planned around others. It puts no price on " + what + ", and the charts count its own tourists alone."
	case run.Result.Stopped:
		return "This run was stopped before stage 2 had priced " + what + ". Let one finish to see what more would be worth."
	default:
		return ""
	}
}
