package unplanned

import (
	"slices"

	"tourkit"
	"tourkit/internal/units"
)

// These read and change a tourist's days alike, whether or not each has values of its own.

func withBudget(t tourkit.Tourist, budget int) tourkit.Tourist {
	t.Budget, t.TripDays = budget, slices.Clone(t.TripDays)
	for i := range t.TripDays {
		t.TripDays[i].Budget = budget
	}
	return t
}

func longestBudget(t tourkit.Tourist) int {
	longest := t.Budget
	for _, day := range t.TripDays {
		longest = max(longest, day.Budget)
	}
	return longest
}

func differs(t tourkit.Tourist) bool { return t.Days > 1 && t.TripDays != nil }

func budgetOf(t tourkit.Tourist) string {
	if differs(t) {
		return "the days' budgets"
	}
	return "the budget of " + units.SpellDuration(t.Budget)
}

func otherBudget(t tourkit.Tourist, least Least) string {
	if differs(t) {
		return "a budget of " + units.SpellDuration(least.Seconds) + " on every day"
	}
	return "a budget of " + units.SpellDuration(least.Seconds)
}
