package explain

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tourkit"
	"tourkit/internal/network"
	"tourkit/internal/words"
	"tourkit/solve"
)

const overviewRows = 5

// overview names a run's unplanned tourists, its fullest resources, and who gave up most.
func overview(run *solve.Run) Explanation {
	q := newInquiry(run, &tourkit.City{})
	var planned []solve.Plan
	unplanned, turnedAway, yielded := 0, 0, 0
	for _, plan := range run.Result.Tourists {
		if plan.Full != nil {
			turnedAway++
		}
		if plan.Unplanned == nil {
			planned = append(planned, plan)
			if plan.Profit < plan.BestProfit-tolerance {
				yielded++
			}
		} else if unplanned++; unplanned <= overviewRows {
			q.report(plan.FrontComplete || plan.Full != nil, Finding{Kind: Unplanned, Tourist: plan.ID, Text: fmt.Sprintf("%s is unplanned: %s.", plan.ID, *plan.Unplanned)})
		}
	}
	q.Summary = fmt.Sprintf("Of %s: %s unplanned, and %s with less than their best itinerary.",
		words.Plural(len(run.Tourists), words.Entry(run.Tourists)), words.Count(unplanned), words.Count(yielded))
	if turnedAway > 0 {
		q.Summary += fmt.Sprintf(" Visitor limits turn away %s.", words.Count(turnedAway))
	}
	for _, day := range network.Days(run.Result, run.Scenario, run.POIs) {
		for _, load := range day.Places[:min(overviewRows, len(day.Places))] {
			q.reportPlaces(day.Date, load)
		}
		for _, load := range day.POIs[:min(overviewRows, len(day.POIs))] {
			q.reportFull(day.Date, load, Finding{Kind: POIFull, POI: load.ID}, "Mbps")
		}
		for _, load := range day.Hosts {
			load.Name = "Host " + load.Name
			q.reportFull(day.Date, load, Finding{Kind: HostFull, Host: load.ID}, "cores")
		}
	}
	value := func(p solve.Plan) float64 { return percent(p.Profit, p.BestProfit)/100 + p.AE }
	slices.SortStableFunc(planned, func(a, b solve.Plan) int { return cmp.Compare(value(a), value(b)) })
	for _, plan := range planned[:min(overviewRows, len(planned))] {
		if value(plan) < 2-tolerance {
			q.TradeOffs = append(q.TradeOffs, Finding{Kind: Sharing, Tourist: plan.ID, Text: summarise(plan)})
		}
	}
	return q.Explanation
}

// crowding says how much a run uses one POI.
func crowding(run *solve.Run, poi tourkit.POI) Explanation {
	q, stops, peak := newInquiry(run, &tourkit.City{}), 0, 0.0
	for _, day := range network.Days(run.Result, run.Scenario, run.POIs) {
		load := q.poiLoad(day, poi.ID)
		stops, peak = stops+load.Stops, max(peak, day.PlacesAt(poi.ID).Peak)
		q.reportPlaces(day.Date, day.PlacesAt(poi.ID))
		q.reportFull(day.Date, load, Finding{Kind: POIFull, POI: poi.ID}, "Mbps")
	}
	q.POI, q.Summary = poi.ID, fmt.Sprintf("%s is in the plans of %s of %s.", poi.Label(), words.Count(stops), words.Plural(len(run.Tourists), words.Entry(run.Tourists)))
	if limit := q.limit(poi.ID); limit != nil {
		q.Summary += fmt.Sprintf(" It holds %s, and has at most %s at once.", words.Count(*limit), words.Count(int(peak)))
	}
	return q.Explanation
}

func (q *inquiry) reportFull(date string, load network.Load, f Finding, unit string) {
	if f.Full = fullDuring(load, Period{0, math.MaxInt}); len(f.Full) == 0 {
		return
	}
	if date != "" {
		date = " on " + date
	}
	f.Text = fmt.Sprintf("%s has all its %.7g %s taken for %s%s: %s.", load.Name, load.Capacity, unit, words.Duration(load.FullSeconds), date, q.spellPeriods(f.Full))
	q.report(true, f)
}
