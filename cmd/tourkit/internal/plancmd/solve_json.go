package plancmd

import (
	"slices"

	"tourkit/solve"
)

// runDocument is the JSON of solve and plan.
type runDocument struct {
	// Run is nil for one that was not stored.
	Run *int64 `json:"run"`
	solve.Result
	Settings solve.Options      `json:"settings"`
	Scenario string             `json:"scenario"`
	Ends     string             `json:"ends"`
	Cohort   solve.CohortOrigin `json:"cohort"`
	Credit   string             `json:"credit,omitempty"`
}

func newRunDocument(o outcome) runDocument {
	document := runDocument{
		Result: *o.Result, Settings: o.Options, Scenario: o.Scenario.Name,
		Ends: o.Ends(), Cohort: o.Cohort, Credit: o.notice,
	}
	if o.ID != 0 {
		document.Run = &o.ID
	}
	document.Prices, document.PlacePrices = nil, nil
	if !o.fronts {
		document.Tourists = slices.Clone(document.Tourists)
		for i := range document.Tourists {
			document.Tourists[i].Front = nil
		}
	}
	return document
}
