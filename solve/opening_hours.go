package solve

import (
	"fmt"
	"slices"
	"time"

	"tourkit"
	"tourkit/internal/hours"
)

// resolveHolidays puts a tourist's holidays in order, so that tourists with the same ones are equal.
func resolveHolidays(t *tourkit.Tourist) error {
	for _, holiday := range t.Holidays {
		if _, err := time.Parse(time.DateOnly, holiday); err != nil {
			return touristError(*t, fmt.Sprintf("the holiday %q is not a date", holiday), "write it as YYYY-MM-DD")
		}
	}
	t.Holidays = slices.Compact(slices.Sorted(slices.Values(t.Holidays)))
	return nil
}

func missingDateError(t tourkit.Tourist, poi tourkit.POI) error {
	what := "date"
	if schedule, _ := hours.Parse(poi.OpeningHours); schedule.Weekly() && schedule.NeedsDate(false) {
		what = "weekday"
	}
	return touristError(t, fmt.Sprintf("the hours of %s (%s) depend on the %s", poi.Label(), poi.OpeningHours, what),
		"give a date as well as a start time")
}

// warnings sums up the opening hours that are not understood, if hours apply to anyone.
func (f *Fronts) warnings() []string {
	if !slices.ContainsFunc(f.tourists, func(t tourkit.Tourist) bool { return t.Start != nil }) {
		return nil
	}
	if line := hours.Summary(f.model.POIs); line != "" {
		return []string{line}
	}
	return nil
}
