package model

import (
	"tourkit"
	"tourkit/internal/learned/weights"
)

func (c *City) learnedScores(t tourkit.Tourist, alpha float64) (profit []float64, stay []int) {
	if c.scoredMustVisits != nil {
		t.MustVisit = *c.scoredMustVisits
	}
	day := c.counts().Day(t)
	for _, seconds := range day.Stays(weights.Fitted) {
		stay = append(stay, wholeSeconds(seconds))
	}
	return day.Profits(weights.Fitted, alpha), stay
}

// WithMustVisitsOf is the same city, in which every tourist is scored as if their must-visits were this one's.
func (c *City) WithMustVisitsOf(t tourkit.Tourist) *City {
	other := *c
	other.scoredMustVisits = &t.MustVisit
	return &other
}

// Candidates lists the POIs that a tourist does not require, and that could be planned without their held-out sequence.
func (c *City) Candidates(t tourkit.Tourist) []int { return c.counts().Day(t).Candidates() }
