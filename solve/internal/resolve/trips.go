package resolve

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"time"

	"tourkit"
)

// DateOfDay is the date of a day of a trip, counting from 1. It is empty for a trip with no date.
func DateOfDay(first string, day int) string {
	date, err := time.Parse(time.DateOnly, first)
	if err != nil {
		return first
	}
	return date.AddDate(0, 0, day-1).Format(time.DateOnly)
}

// DayOfTrip is one day of a trip, still under the id of the tourist given.
func DayOfTrip(trip tourkit.Tourist, day int) tourkit.Tourist {
	trip.Trip, trip.Day, trip.Date = trip.ID, day, DateOfDay(trip.Date, day)
	if day <= len(trip.TripDays) {
		return withDay(trip, trip.TripDays[day-1])
	}
	return trip
}

// WholeTrip undoes [DayOfTrip].
func WholeTrip(day tourkit.Tourist) tourkit.Tourist {
	day.ID, day.Date, day.Trip, day.Day = day.Trip, DateOfDay(day.Date, 2-day.Day), "", 0
	if len(day.TripDays) > 0 {
		return withDay(day, tourkit.TripDay{})
	}
	return day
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
			day := DayOfTrip(t, i+1)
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
			if t, days = WholeTrip(t), t.Days; days < 1 || days > len(tourists) || !areDaysOf(t, tourists[:days]) {
				return nil, TouristError(tourists[0], "the trip's days are not all there, in order and alike", "give one tourist with Days, and no Trip or Day")
			}
		}
		joined, tourists = append(joined, t), tourists[days:]
	}
	return joined, nil
}

func areDaysOf(trip tourkit.Tourist, days []tourkit.Tourist) bool {
	for i, day := range days {
		if day.ID = trip.ID; !reflect.DeepEqual(day, DayOfTrip(trip, i+1)) {
			return false
		}
	}
	return true
}
