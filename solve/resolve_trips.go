package solve

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"time"

	"tourkit"
	"tourkit/internal/timeline"
	"tourkit/internal/units"
)

// checkDayRules holds the days, the break and the limits to their ranges, and to one another.
func checkDayRules(t *tourkit.Tourist) error {
	switch b := t.Break; {
	case t.Days < 0 || t.Days > tourkit.MaxDays:
		return touristError(*t, fmt.Sprintf("the trip has %d days", t.Days), fmt.Sprintf("give from 1 to %d", tourkit.MaxDays))
	case len(dateOfDay(t.Date, max(1, t.Days))) > len(time.DateOnly):
		return touristError(*t, "the trip runs past the year 9999", "give an earlier date")
	case t.MaxTravel != nil && *t.MaxTravel < 0:
		return touristError(*t, fmt.Sprintf("the limit on travel is %d s", *t.MaxTravel), "give one of 0 or more")
	case min(t.Stops, t.MaxStops) < 0 || max(t.Stops, t.MaxStops) > tourkit.MaxPOIs:
		return touristError(*t, "the number of stops is out of range", fmt.Sprintf("give from 1 to %d", tourkit.MaxPOIs))
	case t.MaxStops > 0 && t.Stops > t.MaxStops:
		return touristError(*t, fmt.Sprintf("a day cannot have exactly %d stops and at most %d", t.Stops, t.MaxStops), "give one of the two")
	case b == nil:
		return nil
	case b.Length <= 0 || b.From < 0 || b.To < b.From || b.To > 2*timeline.Day || b.To-b.From < b.Length:
		return touristError(*t, fmt.Sprintf("a break of %d s cannot lie between %d s and %d s after midnight", b.Length, b.From, b.To),
			"give it a length, and a window that is at least as long and closes within 48h")
	case t.Start == nil:
		return touristError(*t, fmt.Sprintf("the break (%s) is at a time of day, but the day has no start", units.SpellBreak(*b)), "give a start time too")
	}
	return nil
}

// dateOfDay is empty for a trip with no date.
func dateOfDay(first string, day int) string {
	date, err := time.Parse(time.DateOnly, first)
	if err != nil {
		return first
	}
	return date.AddDate(0, 0, day-1).Format(time.DateOnly)
}

// dayOfTrip is one day of a trip, still under the id of the tourist given.
func dayOfTrip(trip tourkit.Tourist, day int) tourkit.Tourist {
	trip.Trip, trip.Day, trip.Date = trip.ID, day, dateOfDay(trip.Date, day)
	return trip
}

// wholeTrip undoes [dayOfTrip] for the first day.
func wholeTrip(first tourkit.Tourist) tourkit.Tourist {
	first.ID, first.Trip, first.Day = first.Trip, "", 0
	return first
}

// splitTrips gives each day of a trip an entry and an id of its own.
func splitTrips(tourists []tourkit.Tourist) ([]tourkit.Tourist, error) {
	count := 0
	for _, t := range tourists {
		count += max(1, t.Days)
	}
	if count > tourkit.MaxTourists {
		return nil, &tourkit.InputError{
			Cause: fmt.Sprintf("the cohort has %d days in all", count), Remedy: fmt.Sprintf("give at most %d", tourkit.MaxTourists),
		}
	}
	days, ids := make([]tourkit.Tourist, 0, count), dayIDs(tourists)
	for _, t := range tourists {
		if t.Days == 0 {
			days = append(days, t)
		}
		for i := range t.Days {
			day := dayOfTrip(t, i+1)
			if t.Days > 1 {
				day.ID = ids[t.ID][i]
			}
			days = append(days, day)
		}
	}
	return days, nil
}

// dayIDs names the days of each trip of several as ana-day1, ana-day2. Where one of those is taken,
// the trip's get another hyphen. Trips choose in order of id, so the order of rows changes nothing.
func dayIDs(tourists []tourkit.Tourist) map[string][]string {
	taken, ids := make(map[string]bool, len(tourists)), map[string][]string{}
	var trips []string
	for _, t := range tourists {
		if taken[t.ID] = true; t.Days > 1 {
			trips, ids[t.ID] = append(trips, t.ID), make([]string, t.Days)
		}
	}
	slices.Sort(trips)
	for _, trip := range trips {
		days := ids[trip]
		for stem := trip + "-"; days[0] == "" || slices.ContainsFunc(days, func(id string) bool { return taken[id] }); stem += "-" {
			for i := range days {
				days[i] = stem + "day" + strconv.Itoa(i+1)
			}
		}
		for _, id := range days {
			taken[id] = true
		}
	}
	return ids
}

// joinTrips undoes [splitTrips], so that a cohort which was resolved can be resolved again. It gives a copy.
func joinTrips(tourists []tourkit.Tourist) ([]tourkit.Tourist, error) {
	joined := make([]tourkit.Tourist, 0, len(tourists))
	for len(tourists) > 0 {
		t, days := tourists[0], 1
		if t.Trip != "" || t.Day != 0 {
			if t, days = wholeTrip(t), t.Days; days < 1 || days > len(tourists) || !areDaysOf(t, tourists[:days]) {
				return nil, touristError(tourists[0], "the trip's days are not all there, in order and alike", "give one tourist with Days, and no Trip or Day")
			}
		}
		joined, tourists = append(joined, t), tourists[days:]
	}
	return joined, nil
}

func areDaysOf(trip tourkit.Tourist, days []tourkit.Tourist) bool {
	for i, day := range days {
		if day.ID = trip.ID; !reflect.DeepEqual(day, dayOfTrip(trip, i+1)) {
			return false
		}
	}
	return true
}
