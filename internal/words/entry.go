package words

import (
	"slices"

	"tourkit"
)

// Entry is the noun for what a resolved cohort counts: "tourist", or "day" where some have several.
func Entry(tourists []tourkit.Tourist) string {
	if slices.ContainsFunc(tourists, func(t tourkit.Tourist) bool { return t.Days > 1 }) {
		return "day"
	}
	return "tourist"
}
