package check

import (
	"fmt"
	"slices"

	"tourkit"
	"tourkit/internal/hours"
)

// admission is when a visit can first begin, such that it ends in the same open period.
func (f *facts) admission(day *touristDay, id string, reached, stay int) (arrive int, open bool) {
	if schedule, stated := f.hours[id]; stated && day.Start != nil {
		return day.firstVisit(schedule, day.Date, reached, stay)
	}
	if f.assumesHours(day, id) && !slices.Contains(day.waived, id) {
		return f.assumedAdmission(day, id, reached, stay)
	}
	return reached, true
}

func (f *facts) assumesHours(day *touristDay, id string) bool {
	_, assumed := f.assumed[id]
	return assumed && day.Start != nil && (day.AssumeHours == nil || *day.AssumeHours)
}

// assumedAdmission takes a day with no date for a Thursday.
func (f *facts) assumedAdmission(day *touristDay, id string, reached, stay int) (arrive int, open bool) {
	if day.Date == "" {
		return (&touristDay{start: day.start}).firstVisit(f.assumed[id], "2024-05-16", reached, stay)
	}
	return day.firstVisit(f.assumed[id], day.Date, reached, stay)
}

func (d *touristDay) firstVisit(schedule hours.Schedule, date string, reached, stay int) (arrive int, open bool) {
	for _, period := range schedule.Periods(hours.NewStart(date, 0, d.Holidays), d.start+tourkit.MaxBudget) {
		if arrive = max(reached, period.Open); arrive+stay <= period.Close {
			return arrive, true
		}
	}
	return 0, false
}

// checkAssumedHours lets only required POIs have their assumed hours waived, and holds each stop's marks to its times.
func (c *Checker) checkAssumedHours(where string, day *touristDay, plan *Plan) {
	for _, id := range plan.HoursWaived {
		skips := func(pois []string) bool { return !slices.Contains(pois, id) }
		required := slices.Contains(day.MustVisit, id) || id == day.FirstPOI || id == day.LastPOI
		if all := itinerariesOf(*plan); !required && slices.ContainsFunc(all, skips) {
			c.fail(where, fmt.Sprintf("the assumed hours of POI %s are waived, but the day can do without it", id))
		}
	}
	for _, stop := range plan.Stops {
		inside, outside := false, false
		if c.facts.assumesHours(day, stop.POI) {
			arrive, open := c.facts.assumedAdmission(day, stop.POI, stop.Arrive, stop.Depart-stop.Arrive)
			inside = open && arrive == stop.Arrive
			outside = !inside
		}
		if stop.HoursAssumed != inside || stop.OutsideAssumedHours != outside {
			c.fail(where, fmt.Sprintf("the stop at POI %s is wrongly marked as inside or outside assumed hours", stop.POI))
		}
	}
}
