package model

import (
	"tourkit"
	"tourkit/internal/learned/weights"
)

func (c *City) learnedScores(t tourkit.Tourist, alpha float64) (profit []float64, stay []int) {
	if c.scoredMustVisits != nil {
		t.MustVisit = *c.scoredMustVisits
	}
	day := c.counts().Day(asOneTrip(t))
	for _, seconds := range day.Stays(weights.Fitted) {
		stay = append(stay, wholeSeconds(seconds))
	}
	return day.Profits(weights.Fitted, alpha), stay
}

// asOneTrip gives days that differ the ends and the mean budget of their whole trip, so that a POI is worth the same on each.
func asOneTrip(t tourkit.Tourist) tourkit.Tourist {
	if days := t.TripDays; len(days) > 0 {
		t.Origin, t.Destination, t.Budget = days[0].Origin, days[len(days)-1].Destination, 0
		for _, day := range days {
			t.Budget += day.Budget
		}
		t.Budget /= len(days)
	}
	return t
}

// WithMustVisitsOf is the same city, in which every tourist is scored as if their must-visits were this one's.
func (c *City) WithMustVisitsOf(t tourkit.Tourist) *City {
	other := *c
	other.scoredMustVisits = &t.MustVisit
	return &other
}

// Candidates lists the POIs that a tourist does not require, and that could be planned without their held-out sequence.
func (c *City) Candidates(t tourkit.Tourist) []int { return c.counts().Day(t).Candidates() }
