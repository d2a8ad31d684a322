// Package unplanned says why nothing fits a tourist's day or trip, and which change would help.
// It finds out by short searches, each with a rule lifted or the budget changed.
package unplanned

import "tourkit/solve/internal/model"

// Explainer answers for resolved tourists who are free of any [model.City.Conflict].
type Explainer struct {
	City    *model.City
	Scoring model.Scoring
	// LabelCap limits each exact search.
	LabelCap int
	// Label names a POI to the reader.
	Label func(id string) string
}

// Least is the smallest budget with which a tourist can be planned.
type Least struct {
	// Itinerary is nil where none was found within the longest budget.
	Itinerary []string
	Seconds   int
	// Proven is true where no smaller budget can do.
	Proven bool
}
