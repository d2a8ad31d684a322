package explain

import (
	"context"
	"fmt"
	"math"
	"slices"

	"tourkit"
	"tourkit/internal/network"
	"tourkit/internal/words"
	"tourkit/solve"
)

// limit is the most people that a POI held in the run, or nil.
func (q *inquiry) limit(id string) *int {
	if i := slices.IndexFunc(q.run.POIs, func(poi tourkit.POI) bool { return poi.ID == id }); i >= 0 {
		return q.run.Scenario.VisitorLimit(q.run.POIs[i])
	}
	return nil
}

func (q *inquiry) limitsVisitors() bool {
	return slices.ContainsFunc(q.run.POIs, func(poi tourkit.POI) bool { return q.run.Scenario.VisitorLimit(poi) != nil })
}

// cityFor is a city in which the tourist at some index is shut out of the POIs that were too small for
// their party, and meets no other limit. None is shut for an older run, whose fronts have such POIs.
func (q *inquiry) cityFor(index int) *tourkit.City {
	small := map[string]*int{}
	for _, poi := range q.run.POIs {
		if limit := q.run.Scenario.VisitorLimit(poi); limit != nil && *limit < q.run.Tourists[index].People() {
			small[poi.ID] = limit
		}
	}
	for _, day := range tripOf(q.run, index).days {
		for _, it := range q.run.Result.Tourists[day].Front {
			if slices.ContainsFunc(it.POIs, func(id string) bool { return small[id] != nil }) {
				clear(small)
			}
		}
	}
	city := *q.city
	city.POIs = slices.Clone(city.POIs)
	for i, poi := range city.POIs {
		city.POIs[i].Visitors = small[poi.ID]
	}
	return &city
}

// timetables gives the best itinerary of each day that was searched, as a plan.
func (q *inquiry) timetables(ctx context.Context, fronts *solve.Fronts) ([]solve.Plan, error) {
	scenario := q.run.Scenario
	scenario.POIBandwidth, scenario.POIVisitors, scenario.Visitors = nil, nil, nil // a POI named here may be gone
	alone, err := fronts.Allocate(ctx, scenario, q.options())
	if err != nil {
		return nil, err
	}
	return alone.Tourists, nil
}

// lackOfRoom finds the stops of an itinerary at which the others leave no room for the tourist at some index.
func (q *inquiry) lackOfRoom(index int, wanted solve.Plan) (findings []Finding) {
	people, whom := q.run.Tourists[index].People(), "them"
	if people > 1 {
		whom = fmt.Sprintf("their party of %d", people)
	}
	for _, stop := range wanted.Stops {
		limit := q.limit(stop.POI)
		if limit == nil {
			continue
		}
		f := Finding{Kind: NoRoom, POI: stop.POI, Full: q.tooFull(index, stop, *limit)}
		if people > *limit {
			f.Full, f.Text = []Period{q.slots(stop)}, fmt.Sprintf("On it, %s holds only %d, so it never has room for %s.", stop.Name, *limit, whom)
		} else {
			f.Text = fmt.Sprintf("On it they would be at %s during %s. That holds %d, and has no room for %s during %s.",
				stop.Name, q.clockRange(stop.Arrive, stop.Depart), *limit, whom, q.spellPeriods(f.Full))
		}
		if len(f.Full) > 0 {
			findings = append(findings, f)
		}
	}
	return findings
}

// tooFull lists the times in a stop when a tourist's party would not fit, were their own places given back.
func (q *inquiry) tooFull(index int, stop solve.Stop, limit int) []Period {
	people, load := float64(q.run.Tourists[index].People()), q.met.PlacesAt(stop.POI)
	load.Spans, load.Capacity = slices.Clone(load.Spans), float64(limit)-people+1
	for _, held := range q.run.Result.Tourists[index].Stops {
		for i, span := range load.Spans {
			if slots := q.slots(held); held.POI == stop.POI && slots.From <= span.From && span.From < slots.To {
				load.Spans[i].Used -= people
			}
		}
	}
	return fullDuring(load, q.slots(stop))
}

// whyTurnedAway says where and when the best itinerary of a tourist who is turned away is full.
func (q *inquiry) whyTurnedAway(ctx context.Context, index int) error {
	plan := q.run.Result.Tourists[index]
	q.report(true, Finding{Kind: Unplanned, POI: plan.Full.POI, Text: sentence(*plan.Unplanned)})
	best, err := q.bestAlone(ctx, index)
	if best == nil {
		return err
	}
	var ids []string
	for _, stop := range best.Stops {
		ids = append(ids, stop.POI)
	}
	q.TradeOffs = append(q.TradeOffs, Finding{Kind: LessThanBest, Itinerary: ids, ProfitCost: &best.Profit, Text: fmt.Sprintf(
		"Their best itinerary is %s. The search found no other with room; a higher limit or another start might give one.", q.route(ids))})
	q.TradeOffs = append(q.TradeOffs, q.lackOfRoom(index, *best)...)
	return nil
}

// reportRoomWith says where the best day that includes a POI would find no room.
func (q *inquiry) reportRoomWith(ctx context.Context, index int, with *solve.Fronts, poi tourkit.POI) error {
	if !q.limitsVisitors() {
		return nil
	}
	days, err := q.timetables(ctx, with)
	for day, wanted := range days {
		if slices.ContainsFunc(wanted.Stops, func(s solve.Stop) bool { return s.POI == poi.ID }) {
			index := tripOf(q.run, index).days[day]
			q.meet(index)
			q.TradeOffs = append(q.TradeOffs, q.lackOfRoom(index, wanted)...)
		}
	}
	return err
}

// reportWaits names each wait, which a reader might otherwise take for a queue.
func (q *inquiry) reportWaits(index int) {
	for _, stop := range q.run.Result.Tourists[index].Stops {
		if stop.Wait == 0 {
			continue
		}
		text := fmt.Sprintf("They wait %s for %s to open, at %s.", words.Duration(stop.Wait), stop.Name, q.clock(stop.Arrive))
		if stop.WaitsForRoom {
			text = fmt.Sprintf("They wait %s for room at %s, until %s.", words.Duration(stop.Wait), stop.Name, q.clock(stop.Arrive))
		} else if q.limit(stop.POI) != nil && !q.aroundOthers() {
			text += " A plan makes nobody wait for room."
		}
		q.report(true, Finding{Kind: Waits, POI: stop.POI, Text: text})
	}
}

// reportPlaces says when a POI holds all the people that it may, and what one more place would be worth.
func (q *inquiry) reportPlaces(date string, load network.Load) {
	if date != "" {
		date = " on " + date
	}
	if full := fullDuring(load, Period{0, math.MaxInt}); len(full) > 0 {
		q.report(true, Finding{Kind: NoRoom, POI: load.ID, Full: full, Text: fmt.Sprintf(
			"%s is at its visitor limit of %.0f for %s%s: %s.", load.Name, load.Capacity, words.Duration(load.FullSeconds), date, q.spellPeriods(full))})
	}
	if load.Worth >= network.LeastWorth {
		q.report(false, Finding{Kind: PlaceWorth, POI: load.ID, Text: fmt.Sprintf(
			"Room for one more person at %s%s would add about %.3g to the objective.", load.Name, date, load.Worth)})
	}
}
