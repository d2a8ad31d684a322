package solve

import (
	"cmp"
	"slices"
	"strings"

	"tourkit"
	"tourkit/geo/transit"
	"tourkit/internal/words"
)

// accessCautions says where the data cannot tell whether a step-free day is so.
func (f *Fronts) accessCautions(plan *Plan) (cautions []string) {
	named := map[string][]string{}
	estimated := plan.FinalLegEstimated
	for _, stop := range plan.Stops {
		access := cmp.Or(f.model.POIs[f.model.Number(stop.POI)].Details, &tourkit.Details{}).Wheelchair
		named[access], estimated = append(named[access], stop.Name), estimated || stop.LegEstimated
	}
	if limited := named["limited"]; limited != nil {
		cautions = append(cautions, "Wheelchair access is limited at "+strings.Join(limited, ", ")+".")
	}
	if unknown := named[""]; len(unknown) == len(plan.Stops) {
		cautions = append(cautions, "Wheelchair access is unknown at every stop.")
	} else if unknown != nil {
		cautions = append(cautions, "Wheelchair access is unknown at "+strings.Join(unknown, ", ")+".")
	}
	if doubtful := slices.DeleteFunc(plan.Rides(), func(ride transit.Part) bool { return !ride.AccessUnknown }); len(doubtful) > 0 {
		cautions = append(cautions, "Wheelchair access is unknown for "+words.Plural(len(doubtful), "ride")+": the timetable does not say.")
	}
	if !f.model.Legs.KnowsSteps() {
		return append(cautions, "Steps on the way are unknown: the city has no streets that mark them.")
	} else if estimated {
		return append(cautions, "Steps are unknown on the walks that are estimated.")
	}
	return cautions
}
