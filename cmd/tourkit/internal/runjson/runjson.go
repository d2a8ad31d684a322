// Package runjson is the JSON of a run, as solve and plan print it and the server sends it.
package runjson

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/solve"
)

// Document is a run.
type Document struct {
	// Run is nil for one that was not stored.
	Run *int64 `json:"run"`
	solve.Result
	Settings solve.Options      `json:"settings"`
	Scenario string             `json:"scenario"`
	Ends     string             `json:"ends"`
	Cohort   solve.CohortOrigin `json:"cohort"`
	Credit   string             `json:"credit,omitempty"`
}

// New leaves out the tourists' fronts unless they are wanted.
func New(run *solve.Run, credit string, fronts bool) Document {
	document := Document{Result: *run.Result, Settings: run.Options, Scenario: run.Scenario.Name, Ends: run.Ends(), Cohort: run.Cohort, Credit: credit}
	if run.ID != 0 {
		document.Run = &run.ID
	}
	document.Prices, document.PlacePrices = nil, nil
	if !fronts {
		document.Tourists = slices.Clone(document.Tourists)
		for i := range document.Tourists {
			document.Tourists[i].Front = nil
		}
	}
	return document
}

// Print encodes one tourist at a time, since a crowd's document is hundreds of megabytes.
func (d Document) Print(w io.Writer) error {
	var frame, plan bytes.Buffer
	tourists := d.Tourists
	d.Tourists = []solve.Plan{}
	if err := verb.PrintJSON(&frame, d); err != nil {
		return err
	}
	const opening, indent = "\n  \"tourists\": [", "    "
	before, after, _ := strings.Cut(frame.String(), opening)
	out, encoder := bufio.NewWriter(w), json.NewEncoder(&plan)
	encoder.SetIndent(indent, "  ")
	encoder.SetEscapeHTML(false)
	separator := before + opening
	for _, tourist := range tourists {
		plan.Reset()
		if err := encoder.Encode(tourist); err != nil {
			return err
		}
		fmt.Fprintf(out, "%s\n%s%s", separator, indent, bytes.TrimSpace(plan.Bytes()))
		separator = ","
	}
	fmt.Fprintf(out, "\n  %s", after)
	return out.Flush()
}
