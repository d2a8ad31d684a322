package cli

import (
	"fmt"
	"io"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/analysis"
	"tourkit/internal/words"
)

// printFlows gives each flow's trips, and their share of those that include its first POI.
func printFlows(w io.Writer, title, joint string, flows []analysis.Flow, top int) {
	if len(flows) == 0 {
		return
	}
	if top > 0 {
		flows = flows[:min(top, len(flows))]
	}
	table := statsSection(w, title, "POIs", "Of the first's", "Trips")
	name := func(text string) string { return term.Shorten(term.Clean(text), 24) }
	for _, flow := range flows {
		table.Row(fmt.Sprintf("%s %s %s", name(flow.FromName), joint, name(flow.ToName)), tenthsPercent(analysis.Share(flow.Trips, flow.FromTrips)), words.Count(flow.Trips))
	}
	table.Print(w)
}
