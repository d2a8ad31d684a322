// Package runs keeps solved plans and evaluations in a city's database.
package runs

import (
	"time"

	"tourkit"
	"tourkit/solve"
)

// Run is a stored plan, with all that it was made from but the visits.
type Run struct {
	ID        int64
	CreatedAt time.Time
	// Command is "solve" or "plan".
	Command  string
	Options  solve.Options
	Scenario solve.Scenario
	Cohort   CohortOrigin
	// Tourists is in step with the result's.
	Tourists []tourkit.Tourist
	// POIs is the city's as they were. In a run read back, each has its capacity as its bandwidth.
	POIs   []tourkit.POI
	Result *solve.Result
}

// CohortOrigin is a file or a draw, or neither for a tourist given by flags.
type CohortOrigin struct {
	File    string      `json:"file,omitempty"`
	Draw    *solve.Draw `json:"draw,omitempty"`
	Redrawn int         `json:"redrawn,omitempty"`
}
