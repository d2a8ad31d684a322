package resolve

import (
	"cmp"
	"errors"
	"fmt"

	"tourkit"
	"tourkit/internal/words"
)

// resolveDays checks a tourist's day or days. Where the days differ, each entry of TripDays gets all
// its values, and the tourist keeps none of those.
func resolveDays(t *tourkit.Tourist) error {
	if len(t.TripDays) == 0 {
		t.TripDays = nil
		return cmp.Or(checkRanges(t), checkDayRules(t))
	}
	if count := len(t.TripDays); count > tourkit.MaxDays {
		return TouristError(*t, fmt.Sprintf("the trip has %d days", count), fmt.Sprintf("give from 1 to %d", tourkit.MaxDays))
	} else if t.Days != 0 && t.Days != count {
		return TouristError(*t, fmt.Sprintf("days is %d, but the trip lists %s", t.Days, words.Plural(count, "day")), "leave days out, or list each day")
	}
	days, date := make([]tourkit.TripDay, len(t.TripDays)), t.Date
	for i, own := range t.TripDays {
		days[i] = tourkit.TripDay{
			Date: cmp.Or(own.Date, date), Start: cmp.Or(own.Start, t.Start), Budget: cmp.Or(own.Budget, t.Budget),
			Origin: cmp.Or(own.Origin, t.Origin), Destination: cmp.Or(own.Destination, t.Destination), Break: cmp.Or(own.Break, t.Break),
		}
		if err := checkTripDay(withDay(*t, days[i]), days[:i]); err != nil {
			if fault := new(tourkit.InputError); errors.As(err, &fault) {
				fault.Cause = fmt.Sprintf("on day %d of the trip, %s", i+1, fault.Cause)
			}
			return err
		}
		date = DateOfDay(days[i].Date, 2)
	}
	*t = withDay(*t, tourkit.TripDay{})
	t.TripDays, t.Days = days, len(days)
	return nil
}

func checkTripDay(day tourkit.Tourist, earlier []tourkit.TripDay) error {
	if err := cmp.Or(checkRanges(&day), checkDayRules(&day)); err != nil {
		return err
	}
	if day.Budget == 0 {
		return TouristError(day, "there is no budget", "give that day one, or give a budget for every day that has none")
	}
	if len(earlier) == 0 || day.Date == "" {
		return nil
	}
	switch before := earlier[len(earlier)-1].Date; {
	case before == "":
		return TouristError(day, "there is a date, but the day before has none", "give the first day a date")
	case day.Date <= before:
		return TouristError(day, fmt.Sprintf("the date is %s, which is not after %s", day.Date, before), "list the days in order, with one row for each")
	}
	return nil
}

func withDay(t tourkit.Tourist, day tourkit.TripDay) tourkit.Tourist {
	t.Date, t.Start, t.Budget, t.Origin, t.Destination, t.Break = day.Date, day.Start, day.Budget, day.Origin, day.Destination, day.Break
	return t
}
