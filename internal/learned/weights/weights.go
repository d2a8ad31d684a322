// Package weights holds the numbers of the learned model, and none of its rules, so that the
// checker can read them too.
package weights

import "tourkit/geo"

//go:generate go run tourkit/tools/fitweights -out fitted.go

// The features of a POI.
const (
	Popularity = iota
	CoVisits
	Distance
	Detour
	Category
	Features
)

// Vector has a value, or a weight, for each feature.
type Vector [Features]float64

// Model is all that is fitted.
type Model struct {
	// BetweenEnds is for a day with both ends given, Anchored for one with any other anchor, and Free for the rest.
	BetweenEnds, Anchored, Free Vector
	// A trip of h hours is expected to have 3 + StopsScale · h^StopsPower stops.
	StopsScale, StopsPower float64
	// UnseenStay is how many seconds longer a visit lasts than its photos show.
	UnseenStay float64
}

// City is one whose trips the model was fitted on.
type City struct {
	Name   string
	Middle geo.Point
}
