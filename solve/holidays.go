package solve

import (
	"fmt"
	"slices"
	"time"

	"tourkit"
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
