package check

import (
	"cmp"
	"fmt"
	"slices"

	"tourkit"
)

// checkItinerary walks through an itinerary and returns its timetables, which differ in where the
// break falls. There are none where it cannot be walked, or may be ridden.
func (c *Checker) checkItinerary(where string, day *touristDay, it *Itinerary, stops ...*Stop) []timetable {
	if fault := cmp.Or(day.wishFault(it.POIs), c.facts.categoryFault(day, it.POIs), c.facts.accessFault(day, it.POIs)); fault != "" {
		c.fail(where, fault)
		return nil
	}
	profit := 0.0
	for _, id := range it.POIs {
		profit += day.scores[id].profit
	}
	if c.expect(where, "the profit", it.Profit, profit); day.Transit {
		c.checkUntimed(where, day, it)
		return nil
	}
	legs := c.withEntries(c.facts.legsOf(day, it.POIs), stops)
	timetables, fault := c.facts.quickestWalks(day, it.POIs, legs)
	if fault != "" {
		c.fail(where, fault)
		return nil
	}
	if duration := timetables[0].duration; duration != it.Duration || duration > day.Budget {
		c.fail(where, fmt.Sprintf("the duration is %d s, works out as %d s, and has a budget of %d s", it.Duration, duration, day.Budget))
	}
	c.checkLimits(where, day, legs)
	return timetables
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
		if !slices.Contains(pois, id) && d.Days <= 1 { // a trip's are in checkMustVisits
			return fmt.Sprintf("POI %s must be visited", id)
		}
	}
	if d.MaxStops > 0 && len(pois) > d.MaxStops {
		return fmt.Sprintf("it has %d stops, over the limit of %d", len(pois), d.MaxStops)
	}
	if d.Stops > 0 && len(pois) != d.Stops {
		return fmt.Sprintf("it has %d stops, and must have exactly %d", len(pois), d.Stops)
	}
	if d.FirstPOI != "" && pois[0] != d.FirstPOI {
		return fmt.Sprintf("POI %s must be first", d.FirstPOI)
	}
	if d.LastPOI != "" && pois[len(pois)-1] != d.LastPOI {
		return fmt.Sprintf("POI %s must be last", d.LastPOI)
	}
	return ""
}

// categoryFault names the first category of which an itinerary has too many stops.
func (f *facts) categoryFault(day *touristDay, pois []string) string {
	if len(day.MaxPerCategory) == 0 {
		return ""
	}
	stops := map[string]int{}
	for _, id := range pois {
		category := f.pois[id].Category
		most, capped := day.MaxPerCategory[category]
		if !capped {
			most, capped = day.MaxPerCategory[tourkit.EveryCategory]
		}
		if stops[category]++; capped && category != "" && stops[category] > most {
			return fmt.Sprintf("it has more than %d stops of the category %s", most, category)
		}
	}
	return ""
}
