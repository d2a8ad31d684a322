package plancmd

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"tourkit/cmd/tourkit/internal/verb"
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

// newRunDocument has no tourists.
func newRunDocument(o outcome) runDocument {
	document := runDocument{
		Result: *o.Result, Settings: o.Options, Scenario: o.Scenario.Name,
		Ends: o.Ends(), Cohort: o.Cohort, Credit: o.notice,
	}
	if o.ID != 0 {
		document.Run = &o.ID
	}
	document.Prices, document.PlacePrices = nil, nil
	document.Tourists = []solve.Plan{}
	return document
}

// printRunJSON encodes one tourist at a time, since a crowd's document is hundreds of megabytes.
func printRunJSON(w io.Writer, o outcome) error {
	var frame, plan bytes.Buffer
	if err := verb.PrintJSON(&frame, newRunDocument(o)); err != nil {
		return err
	}
	const opening, indent = "\n  \"tourists\": [", "    "
	before, after, _ := strings.Cut(frame.String(), opening)
	out, encoder := bufio.NewWriter(w), json.NewEncoder(&plan)
	encoder.SetIndent(indent, "  ")
	encoder.SetEscapeHTML(false)
	separator := before + opening
	for _, tourist := range o.Result.Tourists {
		if plan.Reset(); !o.fronts {
			tourist.Front = nil
		}
		if err := encoder.Encode(tourist); err != nil {
			return err
		}
		fmt.Fprintf(out, "%s\n%s%s", separator, indent, bytes.TrimSpace(plan.Bytes()))
		separator = ","
	}
	fmt.Fprintf(out, "\n  %s", after)
	return out.Flush()
}
