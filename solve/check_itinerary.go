package solve

import (
	"fmt"
	"slices"

	"tourkit"
	"tourkit/internal/hours"
)

type visitTimes struct{ leg, wait, arrive, depart int }

// checkItinerary walks through an itinerary and returns its timetable, or nil where it cannot be walked.
func (c *checker) checkItinerary(where string, day *touristDay, it Itinerary) []visitTimes {
	if fault := day.wishFault(it.POIs); fault != "" {
		c.fail(where, fault)
		return nil
	}
	timetable := make([]visitTimes, len(it.POIs))
	now, profit := day.start, 0.0
	for i, id := range it.POIs {
		leg := c.facts.legOf(day.Origin, id)
		if i > 0 {
			leg = c.facts.trip(it.POIs[i-1], id)
		}
		stay := day.scores[id].stay
		arrive, open := c.facts.admission(day, id, now+leg.seconds, stay)
		if leg.noRoute || !open {
			c.fail(where, fmt.Sprintf("there is no route to POI %s, or it is not open for the visit", id))
			return nil
		}
		timetable[i] = visitTimes{leg.seconds, arrive - now - leg.seconds, arrive, arrive + stay}
		now, profit = arrive+stay, profit+day.scores[id].profit
	}
	final := c.facts.legOf(day.Destination, it.POIs[len(it.POIs)-1])
	if final.noRoute {
		c.fail(where, "there is no route to the destination")
		return nil
	}
	duration := now + final.seconds - day.start
	if duration != it.Duration || duration > day.Budget {
		c.fail(where, fmt.Sprintf("the duration is %d s, works out as %d s, and has a budget of %d s", it.Duration, duration, day.Budget))
	}
	c.expect(where, "the profit", it.Profit, profit)
	return timetable
}

// wishFault is the first of the tourist's rules on POIs that an itinerary breaks.
func (d *touristDay) wishFault(pois []string) string {
	if len(pois) == 0 {
		return "the itinerary is empty"
	}
	for i, id := range pois {
		if _, ok := d.scores[id]; !ok {
			return fmt.Sprintf("POI %s cannot be planned", id)
		}
		if slices.Contains(pois[:i], id) {
			return fmt.Sprintf("POI %s is visited twice", id)
		}
		if slices.Contains(d.Avoid, id) {
			return fmt.Sprintf("POI %s is to be avoided", id)
		}
	}
	for _, id := range d.MustVisit {
		if !slices.Contains(pois, id) {
			return fmt.Sprintf("POI %s must be visited", id)
		}
	}
	if d.FirstPOI != "" && pois[0] != d.FirstPOI {
		return fmt.Sprintf("POI %s must be first", d.FirstPOI)
	}
	if d.LastPOI != "" && pois[len(pois)-1] != d.LastPOI {
		return fmt.Sprintf("POI %s must be last", d.LastPOI)
	}
	return ""
}

// admission is when a visit can first begin, such that it ends in the same open period.
func (f *facts) admission(day *touristDay, id string, reached, stay int) (arrive int, open bool) {
	schedule, limited := f.hours[id]
	if !limited || day.Start == nil {
		return reached, true
	}
	midnight := hours.NewStart(day.Date, 0, day.Holidays)
	for _, period := range schedule.Periods(midnight, day.start+tourkit.MaxBudget) {
		if arrive = max(reached, period.Open); arrive+stay <= period.Close {
			return arrive, true
		}
	}
	return 0, false
}
