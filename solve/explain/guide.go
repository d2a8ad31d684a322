package explain

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"tourkit"
	"tourkit/internal/names"
	"tourkit/internal/words"
	"tourkit/solve"
	"tourkit/solve/internal/model"
)

// withOtherNames is a copy of a run whose POIs have today's details, which a stored run does not keep.
func withOtherNames(run *solve.Run, city *tourkit.City) *solve.Run {
	if city == nil {
		return run
	}
	details := map[string]*tourkit.Details{}
	for _, poi := range city.POIs {
		details[poi.ID] = poi.Details
	}
	named := *run
	named.POIs = slices.Clone(run.POIs)
	for i, poi := range named.POIs {
		named.POIs[i].Details = cmp.Or(poi.Details, details[poi.ID])
	}
	return &named
}

// placeOf is a stop's POI as the run had it.
func (q *inquiry) placeOf(stop solve.Stop) tourkit.POI {
	if i := slices.IndexFunc(q.run.POIs, func(poi tourkit.POI) bool { return poi.ID == stop.POI }); i >= 0 {
		return q.run.POIs[i]
	}
	return tourkit.POI{}
}

// reportQuotas names the categories of which a planned day has as many stops as it may.
func (q *inquiry) reportQuotas(index int) {
	stops := map[string]int{}
	for _, stop := range q.run.Result.Tourists[index].Stops {
		category := q.placeOf(stop).Category
		stops[category]++
		if most, limited := model.Quota(q.run.Tourists[index].MaxPerCategory, category); limited && stops[category] == most {
			q.report(true, Finding{Kind: Limit, Text: fmt.Sprintf("The day has %s of the category %s, as many as are allowed.", words.Plural(most, "stop"), category)})
		}
	}
}

// reportCautions gives the assumed hours that a planned day rests on, and what makes it hard.
func (q *inquiry) reportCautions(index int) {
	plan := q.run.Result.Tourists[index]
	for _, stop := range plan.Stops {
		q.reportAssumedHours(stop)
	}
	for _, caution := range plan.Cautions {
		q.report(true, Finding{Kind: Caution, Text: caution})
	}
}

func (q *inquiry) reportAssumedHours(stop solve.Stop) {
	if stop.HoursNote() == "" {
		return
	}
	poi, states := q.placeOf(stop), "no opening hours"
	if poi.OpeningHours != "" {
		states = fmt.Sprintf("opening hours that are not understood (%s)", poi.OpeningHours)
	}
	text := fmt.Sprintf("%s states %s, and is assumed to be open %s.", stop.Label(), states, poi.AssumedOpeningHours)
	if stop.OutsideAssumedHours {
		text += " The visit is outside those, since it is required and nothing fits inside them."
	}
	q.report(false, Finding{Kind: AssumedHours, POI: stop.POI, Text: text})
}

// nameFor names a POI in a tourist's language.
func nameFor(t tourkit.Tourist, poi tourkit.POI) string { return names.Beside(names.In(poi, t.Lang)) }

// reportWaiver says where a POI fits the fronts that must include it only because assumed hours are set aside.
func (q *inquiry) reportWaiver(ctx context.Context, with *solve.Fronts, poi tourkit.POI) error {
	if !slices.ContainsFunc(q.run.POIs, func(poi tourkit.POI) bool { return poi.AssumedOpeningHours != "" }) {
		return nil
	}
	days, err := q.timetables(ctx, with)
	for _, day := range days {
		for _, stop := range day.Stops {
			if stop.OutsideAssumedHours {
				q.report(false, Finding{Kind: AssumedHours, POI: poi.ID, Text: fmt.Sprintf(
					"With it, nothing fits the assumed hours of %s (%s). As a must-visit it would be planned all the same, with a warning.",
					stop.Label(), q.placeOf(stop).AssumedOpeningHours)})
			}
		}
	}
	return err
}
