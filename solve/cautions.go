package solve

import (
	"fmt"
	"slices"

	"tourkit/internal/words"
)

// waived lists, by id, the POIs on a search's front whose assumed hours are set aside.
func (f *Fronts) waived(s *search) (ids []string) {
	for _, poi := range f.model.Waived(s.tourist, f.options.scoring()) {
		if slices.Contains(s.Itineraries[0].POIs, poi) { // a required POI is on all of a day's itineraries, or none
			ids = append(ids, f.model.POIs[poi].ID)
		}
	}
	return ids
}

// assumedHoursWarnings names, once each, the POIs that are visited outside their assumed hours.
func (f *Fronts) assumedHoursWarnings(plans []Plan) (warnings []string) {
	warned := map[string]bool{}
	for _, plan := range plans {
		for _, stop := range plan.Stops {
			if !stop.OutsideAssumedHours || warned[stop.POI] {
				continue
			}
			when := "at " + words.Clock(stop.Arrive)
			if plan.Date != "" {
				when += " on " + plan.Date
			}
			warned[stop.POI] = true
			warnings = append(warnings, fmt.Sprintf("%s may be closed %s: it states no opening hours, and nothing fits the assumed ones (%s); "+
				"it is planned because it is required, so check before you go", stop.Label(), when, f.model.POIs[f.model.Number(stop.POI)].AssumedOpeningHours))
		}
	}
	return warnings
}
