package resolve

import (
	"fmt"
	"slices"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/names"
	"tourkit/internal/timeline"
	"tourkit/internal/units"
	"tourkit/internal/words"
)

func checkRanges(t *tourkit.Tourist) error {
	if t.Budget < 0 || t.Budget > tourkit.MaxBudget {
		return TouristError(*t, fmt.Sprintf("the budget is %d s", t.Budget), "give one from 0 to 48h")
	}
	if t.Party < 0 || t.Party > tourkit.MaxParty {
		return TouristError(*t, fmt.Sprintf("the party is %d people", t.Party), fmt.Sprintf("give from 1 to %d", tourkit.MaxParty))
	}
	if t.Start != nil && (*t.Start < 0 || *t.Start >= 24*3600) {
		return TouristError(*t, fmt.Sprintf("the start is %d s after midnight", *t.Start), "give a time from 00:00 to 23:59")
	}
	switch latest := t.LatestStart; {
	case latest == nil:
	case *latest < 0 || *latest >= timeline.Day:
		return TouristError(*t, fmt.Sprintf("the latest start is %d s after midnight", *latest), "give a time from 00:00 to 23:59")
	case t.Start == nil:
		return TouristError(*t, "there is a latest start, but no earliest", "give a start time too")
	case *latest < *t.Start && t.TripDays == nil:
		return TouristError(*t, fmt.Sprintf("the latest start, %s, is before the start, %s", words.Clock(*latest), words.Clock(*t.Start)), "give a later one, on the same day")
	}
	if _, err := time.Parse(time.DateOnly, t.Date); t.Date != "" && err != nil {
		return TouristError(*t, fmt.Sprintf("%q is not a date", t.Date), "write it as YYYY-MM-DD")
	}
	for _, place := range []*geo.Point{t.Origin, t.Destination} {
		if place != nil && !place.Valid() {
			return TouristError(*t, fmt.Sprintf("%v,%v is off the globe", place.Lat, place.Lon), "give the latitude first")
		}
	}
	return nil
}

// checkDayRules holds the days, the break and the limits to their ranges, and to one another.
func checkDayRules(t *tourkit.Tourist) error {
	switch b := t.Break; {
	case t.Days < 0 || t.Days > tourkit.MaxDays:
		return TouristError(*t, fmt.Sprintf("the trip has %d days", t.Days), fmt.Sprintf("give from 1 to %d", tourkit.MaxDays))
	case t.TripDays == nil && len(DateOfDay(t.Date, max(1, t.Days))) > len(time.DateOnly):
		return TouristError(*t, "the trip runs past the year 9999", "give an earlier date")
	case t.MaxTravel != nil && *t.MaxTravel < 0:
		return TouristError(*t, fmt.Sprintf("the limit on travel is %d s", *t.MaxTravel), "give one of 0 or more")
	case t.MaxWalk != nil && *t.MaxWalk < 0:
		return TouristError(*t, fmt.Sprintf("the limit on walking is %d m", *t.MaxWalk), "give one of 0 or more")
	case t.Slack != nil && (*t.Slack < 0 || *t.Slack > tourkit.MaxSlack):
		return TouristError(*t, fmt.Sprintf("the slack is %d s", *t.Slack), "give one from 0 to 1h")
	case t.Transit && (t.Date == "" || t.Start == nil):
		return TouristError(*t, "transit follows the timetable, which needs a date and a start time", "give both")
	case min(t.Stops, t.MaxStops) < 0 || max(t.Stops, t.MaxStops) > tourkit.MaxPOIs:
		return TouristError(*t, "the number of stops is out of range", fmt.Sprintf("give from 1 to %d", tourkit.MaxPOIs))
	case t.MaxStops > 0 && t.Stops > t.MaxStops:
		return TouristError(*t, fmt.Sprintf("a day cannot have exactly %d stops and at most %d", t.Stops, t.MaxStops), "give one of the two")
	case b == nil:
		return nil
	case b.Length <= 0 || b.From < 0 || b.To < b.From || b.To > 2*timeline.Day || b.To-b.From < b.Length:
		return TouristError(*t, fmt.Sprintf("a break of %d s cannot lie between %d s and %d s after midnight", b.Length, b.From, b.To),
			"give it a length, and a window that is at least as long and closes within 48h")
	case t.Start == nil:
		return TouristError(*t, fmt.Sprintf("the break (%s) is at a time of day, but the day has no start", units.SpellBreak(*b)), "give a start time too")
	}
	return nil
}

// resolveHolidays puts a tourist's holidays in order, so that tourists with the same ones are equal.
func resolveHolidays(t *tourkit.Tourist) error {
	for _, holiday := range t.Holidays {
		if _, err := time.Parse(time.DateOnly, holiday); err != nil {
			return TouristError(*t, fmt.Sprintf("the holiday %q is not a date", holiday), "write it as YYYY-MM-DD")
		}
	}
	t.Holidays = slices.Compact(slices.Sorted(slices.Values(t.Holidays)))
	return nil
}

func resolveLang(t *tourkit.Tourist) error {
	lang, ok := names.Lang(t.Lang)
	if !ok && lang != "" {
		return TouristError(*t, fmt.Sprintf("%q is not a language's code", t.Lang), "write it like en, de or zh-Hant")
	}
	t.Lang = lang
	return nil
}
