package explain

import (
	"context"

	"tourkit"
	"tourkit/solve"
)

// Question says what to explain. With a tourist, it is their plan; with a POI, how
// crowded it is; with both, why that plan lacks it; and with neither, the whole run.
type Question struct {
	// Tourist is the id of a tourist, a trip or one of its days. In a run of one tourist or trip, it is theirs unless given.
	Tourist string
	// POI is an id or a name.
	POI string
}

// Ask answers a question about a run. Alternatives are worked out on city, and the
// answer warns where that has changed since the run. A tourist or a POI that the run
// lacks gives a [*tourkit.InputError], as does a city that is needed and not valid.
func Ask(ctx context.Context, run *solve.Run, city *tourkit.City, question Question) (answer Explanation, err error) {
	if err := run.Validate(); err != nil {
		return answer, err
	}
	if question.Tourist == "" && len(run.Tourists) > 0 && len(tripOf(run, 0).days) == len(run.Tourists) {
		question.Tourist = tripOf(run, 0).id
	}
	run = withOtherNames(run, city)
	var poi tourkit.POI
	if question.POI != "" {
		planned := &tourkit.City{POIs: run.POIs}
		if city != nil {
			planned.OtherIDs = city.OtherIDs
		}
		if poi, err = solve.FindPOI(planned, question.POI); err != nil {
			return answer, err
		}
	}
	if question.Tourist == "" {
		if question.POI == "" {
			return overview(run), nil
		}
		answer = crowding(run, poi)
		answer.Proven = append(answer.Proven, flowsAt(city, poi)...)
		return answer, nil
	}
	if err := city.Validate(); err != nil {
		return answer, err
	}
	days, err := run.FindDays(question.Tourist)
	if err != nil {
		return answer, err
	}
	index := days[0]
	switch trip := tripOf(run, index); {
	case question.POI == "" && len(days) > 1:
		return tripPlan(ctx, run, city, trip)
	case question.POI != "" && len(trip.days) > 1:
		return tripAbsence(ctx, run, city, trip, poi)
	case question.POI == "":
		answer, err = touristPlan(ctx, run, city, index)
		answer.Proven = append(answer.Proven, flowsOfPlan(run, city, index)...)
	default:
		answer, err = absence(ctx, run, city, index, poi)
		answer.Proven = append(answer.Proven, flowsWithPlan(run, city, index, poi)...)
	}
	return answer, err
}
