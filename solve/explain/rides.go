package explain

import (
	"fmt"

	"tourkit/geo/transit"
	"tourkit/internal/guide"
	"tourkit/internal/legs"
	"tourkit/internal/units"
	"tourkit/internal/words"
)

// reportRides gives a planned day's rides and fare, and how much of its limit on walking it uses.
func (q *inquiry) reportRides(index int) {
	plan, t := q.run.Result.Tourists[index], q.run.Tourists[index]
	for i, parts := range plan.Legs() {
		to, poi := "the destination", ""
		if i < len(plan.Stops) {
			to, poi = plan.Stops[i].Name, plan.Stops[i].POI
		}
		for _, line := range guide.Rides(parts) {
			q.report(true, Finding{Kind: Ride, POI: poi, Text: "On the way to " + to + ": " + line + "."})
		}
	}
	if fare := guide.Fare(plan); fare != "" {
		q.report(true, Finding{Kind: Ride, Text: fare})
	}
	if t.Transit && len(plan.Rides()) == 0 {
		q.report(true, Finding{Kind: Ride, Text: "The day is all on foot: on none of its legs does a ride save over " + words.Duration(transit.DefaultSaving) + "."})
	}
	if t.MaxWalk != nil {
		meters, about := walked(plan.FinalLegMeters, plan.FinalLeg)
		for _, stop := range plan.Stops {
			leg, guessed := walked(stop.LegMeters, stop.Leg)
			meters, about = meters+leg, max(about, guessed)
		}
		q.report(true, Finding{Kind: Limit, Text: fmt.Sprintf("The day walks %s%s of the %s allowed.", about, words.Distance(meters), units.SpellDistance(*t.MaxWalk))})
	}
}

// walked is a leg's metres as a limit counts them, with a word to put before a guess.
func walked(meters *int, seconds int) (_ int, about string) {
	if meters != nil {
		return *meters, ""
	} else if seconds > 0 {
		about = "about "
	}
	return seconds * legs.Pace / 100, about
}
