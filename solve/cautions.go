package solve

import (
	"fmt"
	"slices"
	"sync"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/geo/transit"
	"tourkit/internal/legs"
	"tourkit/internal/parallel"
	"tourkit/internal/words"
)

// A day is worth a word of caution from longWalk metres on foot, or manySteps.
const longWalk, manySteps = 12_000, 200

// addCautions mentions unknown access, a change of the clocks and, in a city that is walked along its streets, very long walks and many steps.
func (f *Fronts) addCautions(plans []Plan) {
	for i := range plans {
		if f.tourists[i].StepFree && len(plans[i].Stops) > 0 {
			plans[i].Cautions = f.accessCautions(&plans[i])
		}
		if f.tourists[i].Transit && f.clocksChangeIn(&plans[i]) {
			plans[i].Cautions = append(plans[i].Cautions, "The clocks change during this day. Its times run on evenly from the start, so later ones differ from the stops' timetables.")
		}
	}
	walkways := f.city.Walkways()
	if walkways == nil {
		return
	}
	var known sync.Map // from a leg's ends to its steps
	stepsOf := func(from, to geo.Point) streets.Steps {
		f.poll.Check()
		steps, ok := known.Load([2]geo.Point{from, to})
		if !ok {
			steps, _ = known.LoadOrStore([2]geo.Point{from, to}, walkways.Steps(from, to))
		}
		return steps.(streets.Steps)
	}
	parallel.Each(f.options.Workers, len(plans), func(i int) {
		plan := &plans[i]
		if meters := metersOf(plan); meters >= longWalk {
			plan.Cautions = append(plan.Cautions, "This is a long day on foot: "+words.Distance(meters)+".")
		}
		if len(plan.Stops) == 0 || !walkways.KnowsSteps() || f.tourists[i].StepFree {
			return
		}
		count, about := 0, ""
		for _, part := range f.pathOf(plan, f.tourists[i]).Parts {
			if part.Mode != transit.Walk {
				continue
			}
			steps := stepsOf(part.From, part.To)
			if count += steps.Count; steps.Estimated {
				about = "about "
			}
		}
		if count >= manySteps {
			plan.Cautions = append(plan.Cautions, fmt.Sprintf("The way has %s%d steps, up and down.", about, count))
		}
	})
}

// metersOf adds up the legs whose distance is known.
func metersOf(plan *Plan) (meters int) {
	if plan.FinalLegMeters != nil {
		meters = *plan.FinalLegMeters
	}
	for _, stop := range plan.Stops {
		if stop.LegMeters != nil {
			meters += *stop.LegMeters
		}
	}
	return meters
}

func (f *Fronts) pathOf(plan *Plan, t tourkit.Tourist) legs.Path {
	stops := make([]geo.Point, len(plan.Stops))
	for i, stop := range plan.Stops {
		stops[i] = f.model.POIs[f.model.Number(stop.POI)].Location
	}
	return legs.PathOf(t.Origin, stops, t.Destination, plan.Legs())
}

// overlaps reports whether a dated day's budget lasts past the start of the next.
func overlaps(day, next tourkit.TripDay) bool {
	begin := func(d tourkit.TripDay) int64 {
		midnight, _ := time.Parse(time.DateOnly, d.Date) // resolved
		if d.Start == nil {
			return midnight.Unix()
		}
		return midnight.Unix() + int64(*d.Start)
	}
	return begin(day)+int64(day.Budget) > begin(next)
}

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
			warnings = append(warnings, fmt.Sprintf("%s may be closed %s: its opening hours are not known, and nothing fits the assumed ones (%s); "+
				"it is planned because it is required, so check before you go", stop.Label(), when, f.model.POIs[f.model.Number(stop.POI)].AssumedOpeningHours))
		}
	}
	return warnings
}
