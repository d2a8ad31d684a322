package cohorts

import (
	"slices"

	"tourkit"
)

// WithHolidays gives a copy of a cohort in which everyone has these holidays as well as their own.
func WithHolidays(tourists []tourkit.Tourist, holidays []string) []tourkit.Tourist {
	tourists = slices.Clone(tourists)
	for i := range tourists {
		tourists[i].Holidays = slices.Concat(tourists[i].Holidays, holidays)
	}
	return tourists
}
