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

// trip is the days that one tourist asked for, as indexes in a run.
type trip struct {
	id   string
	days []int
	// These add up the days.
	stops        int
	profit, best float64
}

// tripOf gives the trip of the run's tourist at some index. A day by itself is a trip of one.
func tripOf(run *solve.Run, index int) trip {
	t := trip{id: run.Tourists[index].ID, days: []int{index}}
	if day := run.Tourists[index]; day.Trip != "" {
		t.id = day.Trip
		t.days, _ = run.FindDays(day.Trip) // it has this day
	}
	for _, i := range t.days {
		plan := run.Result.Tourists[i]
		t.stops, t.profit, t.best = t.stops+len(plan.Stops), t.profit+plan.Profit, t.best+plan.BestProfit
	}
	return t
}

// withItsTrip lists the days that are searched together with the tourist at some index, and gives their place among them.
func (q *inquiry) withItsTrip(index int) (days []tourkit.Tourist, place int) {
	t := tripOf(q.run, index)
	for _, i := range t.days {
		days = append(days, q.run.Tourists[i])
	}
	return days, slices.Index(t.days, index)
}

// tripPlan explains a whole trip, and then each of its days.
func tripPlan(ctx context.Context, run *solve.Run, city *tourkit.City, t trip) (Explanation, error) {
	q, first := newInquiry(run, city), run.Result.Tourists[t.days[0]]
	if q.Tourist = t.id; first.Unplanned != nil && len(first.Front) == 0 && t.stops == 0 {
		q.Summary = fmt.Sprintf("%s is unplanned, with %d days of %s.", t.id, len(t.days), words.Duration(first.Budget))
		if run.Tourists[t.days[0]].TripDays != nil {
			q.Summary = fmt.Sprintf("%s is unplanned, with a trip of %d days.", t.id, len(t.days))
		}
		err := q.whyUnplanned(ctx, t.days[0])
		return q.Explanation, err
	}
	q.Summary = fmt.Sprintf("%s has %s over %d days, with a profit of %.4g.", t.id, words.Plural(t.stops, "stop"), len(t.days), t.profit)
	q.reportTripBound(t)
	for _, i := range t.days {
		day, err := touristPlan(ctx, run, city, i)
		if err != nil {
			return q.Explanation, err
		}
		q.addDay(run.Result.Tourists[i], day)
	}
	return q.Explanation, nil
}

func (q *inquiry) addDay(plan solve.Plan, day Explanation) {
	q.Proven = append(q.Proven, Finding{Kind: DayOfTrip, Tourist: plan.ID, Text: day.Summary})
	add := func(all *[]Finding, findings []Finding) {
		for _, f := range findings {
			if f.Kind != BestTrip {
				f.Tourist, f.Text = plan.ID, fmt.Sprintf("Day %d: %s", plan.Day, f.Text)
				*all = append(*all, f)
			}
		}
	}
	add(&q.Proven, day.Proven)
	add(&q.TradeOffs, day.TradeOffs)
	add(&q.Unproven, day.Unproven)
	q.Warnings = slices.Compact(append(q.Warnings, day.Warnings...))
}

func (q *inquiry) reportTripBound(t trip) {
	first := q.run.Result.Tourists[t.days[0]]
	if *first.TripProven {
		q.report(true, Finding{Kind: BestTrip, Text: fmt.Sprintf("No trip of %d days that fits has more profit than %.4g.", len(t.days), t.best)})
		return
	}
	q.report(false, Finding{Kind: BestTrip, Text: fmt.Sprintf(
		"The best trip of %d days found has a profit of %.4g; none has more than %.4g.", len(t.days), t.best, *first.TripProfitBound)})
}

// reportRules says where a planned day's break falls, and which of its limits it reaches.
func (q *inquiry) reportRules(index int) {
	plan, t := q.run.Result.Tourists[index], q.run.Tourists[index]
	switch b := plan.Break; {
	case b != nil:
		stop := plan.Stops[b.AfterStop-1]
		q.report(true, Finding{Kind: BreakTaken, POI: stop.POI, Text: fmt.Sprintf("The break is during %s, after %s.", q.clockRange(b.Start, b.End), stop.Name)})
	case t.Break != nil && plan.Start+plan.Duration <= t.Break.From:
		q.report(true, Finding{Kind: NoBreak, Text: "No break is needed: the day is over when its window opens, at " + words.Clock(t.Break.From) + "."})
	case t.Break != nil:
		q.report(true, Finding{Kind: NoBreak, Text: "No break is needed: the day starts too late for one to end by " + words.Clock(t.Break.To) + "."})
	}
	if t.MaxTravel != nil {
		travel := plan.FinalLeg
		for _, stop := range plan.Stops {
			travel += stop.Leg
		}
		q.report(true, Finding{Kind: Limit, Text: fmt.Sprintf("The legs take %s of the %s allowed.", words.Duration(travel), units.SpellDuration(*t.MaxTravel))})
	}
	if len(plan.Stops) == t.MaxStops || len(plan.Stops) == t.Stops {
		q.report(true, Finding{Kind: Limit, Text: "The day has as many stops as are allowed."})
	}
}

// tripAbsence is [absence] for a trip of several days, any of which might include the POI.
func tripAbsence(ctx context.Context, run *solve.Run, city *tourkit.City, t trip, poi tourkit.POI) (Explanation, error) {
	q := newInquiry(run, city)
	q.clock = words.TimesFor(run.Tourists[t.days[0]].Start)
	name := nameFor(run.Tourists[t.days[0]], poi)
	q.Tourist, q.POI, q.Summary = t.id, poi.ID, fmt.Sprintf("%s is in the trip of %s.", name, t.id)
	for _, i := range t.days {
		plan := run.Result.Tourists[i]
		if j := slices.IndexFunc(plan.Stops, func(s solve.Stop) bool { return s.POI == poi.ID }); j >= 0 {
			q.report(true, Finding{Kind: Included, Tourist: plan.ID, POI: poi.ID, Text: fmt.Sprintf(
				"It is stop %d of day %d, during %s.", j+1, plan.Day, q.clockRange(plan.Stops[j].Arrive, plan.Stops[j].Depart))})
			q.reportAssumedHours(plan.Stops[j])
		}
	}
	if len(q.Proven) > 0 {
		return q.Explanation, nil
	}
	q.Summary = fmt.Sprintf("%s is not in the trip of %s.", name, t.id)
	with, err := q.tryIncluding(ctx, t.days[0], poi)
	if with != nil {
		q.reportTripCost(t, with, poi)
		err = cmp.Or(err, q.reportRoomWith(ctx, t.days[0], with, poi))
	}
	return q.Explanation, err
}

func (q *inquiry) reportTripCost(t trip, with *solve.Fronts, poi tourkit.POI) {
	profit, day, kept := 0.0, 0, []string{}
	var itinerary []string
	for i := range t.days {
		front := with.Front(i).Itineraries
		best := front[len(front)-1]
		if profit, kept = profit+best.Profit, append(kept, best.POIs...); slices.Contains(best.POIs, poi.ID) {
			day, itinerary = i+1, best.POIs
		}
	}
	var dropped []string
	for _, i := range t.days {
		dropped = append(dropped, leftOut(q.run.Result.Tourists[i], kept)...)
	}
	text := q.costText(with.Scores(0)[poi.ID], profit, t.profit, t.best, "trip") + fmt.Sprintf(". In the best such trip found, day %d is %s", day, q.route(itinerary))
	if len(dropped) > 0 {
		text += ". That trip leaves out " + strings.Join(dropped, ", ")
	}
	q.TradeOffs = append(q.TradeOffs, Finding{Kind: InclusionCost, POI: poi.ID, ProfitCost: new(t.profit - profit), Itinerary: itinerary, Text: text + "."})
	first := with.Front(0)
	if slack := first.ProfitBound - first.Itineraries[len(first.Itineraries)-1].Profit; slack > tolerance {
		q.report(false, Finding{Kind: InclusionCost, POI: poi.ID, Text: fmt.Sprintf("A trip that includes it might reach a profit of %.4g, but no more.", profit+slack)})
	}
}
