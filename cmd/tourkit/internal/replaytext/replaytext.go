// Package replaytext words a simulation, alike for the screen and the report.
package replaytext

import (
	"fmt"
	"math"
	"slices"

	"tourkit/internal/words"
	"tourkit/solve/simulate"
)

// Statement says what was replayed, and what its gain is measured against.
func Statement(s *simulate.Simulation) string {
	o := s.Options
	stays, patience := "as planned", "for as long as the visit can still be made"
	if o.Noise > 0 {
		stays = "that vary by " + Percent(o.Noise)
	}
	if o.Patience != nil {
		patience = "for at most " + words.Duration(*o.Patience)
	}
	promise := "so it has no gain to keep"
	if slices.ContainsFunc(s.Results(), func(r simulate.Result) bool { return r.GainKept != nil }) {
		promise = fmt.Sprintf("a gain of %.2f", s.Planned-s.Unguided)
	}
	return fmt.Sprintf("%s for each share who stray, with seed %d and stays %s. At a full POI, parties queue %s. "+
		"On paper the plan scores %.2f, against %.2f if everyone goes their own way: %s.",
		words.Plural(o.Repeats, "replay"), o.Seed, stays, patience, s.Planned, s.Unguided, promise)
}

// Headings name the cells of a [Row].
var Headings = []string{"Stray", "Gain kept", "Objective", "Profit", "Mean AE", "Minutes queuing", "Missed stops"}

// Row writes one share's figures.
func Row(r simulate.Result) []string {
	var widths simulate.Figures
	if r.CI95 != nil {
		widths = *r.CI95
	}
	cell := func(mean, width float64, decimals int, unit string) string {
		text := fmt.Sprintf("%.*f%s", decimals, mean, unit)
		if decimals == 0 {
			text = words.Count(int(math.Round(mean))) + unit
		}
		if r.CI95 != nil {
			text += fmt.Sprintf(" ±%.*f", decimals, width)
		}
		return text
	}
	kept := "–"
	if r.GainKept != nil {
		width := 0.0
		if r.GainKeptCI95 != nil {
			width = *r.GainKeptCI95
		}
		kept = cell(100**r.GainKept, 100*width, 1, "%")
	}
	return []string{
		Percent(r.Stray), kept, cell(r.Objective, widths.Objective, 1, ""), cell(100*r.ProfitShare, 100*widths.ProfitShare, 1, "%"),
		cell(r.MeanAE, widths.MeanAE, 3, ""), cell(r.MeanQueue/60, widths.MeanQueue/60, 1, ""),
		cell(r.MissedStops, widths.MissedStops, 0, "") + " of " + words.Count(int(math.Round(r.Stops))),
	}
}

// Key says how to read the rows.
func Key(s *simulate.Simulation) string {
	key := "Gain kept is the lead over everyone straying on the same day, as a share of the gain on paper. " +
		"Profit is a tourist's, as a share of their best. Queuing is for each tourist, over the whole day."
	if s.Options.Repeats > 1 {
		key += " ± is a 95% confidence interval."
	}
	return key
}

// Percent writes a share with no more digits than it has.
func Percent(share float64) string { return fmt.Sprintf("%.6g%%", 100*share) }

// TellingQueues picks the share with queues that is nearest to a quarter straying, and gives its queues.
func TellingQueues(s *simulate.Simulation) (share float64, queues []simulate.Queue) {
	const typical = 0.25
	share = math.Inf(1)
	for _, q := range s.Queues {
		if math.Abs(q.Stray-typical) < math.Abs(share-typical) {
			share = q.Stray
		}
	}
	return share, slices.DeleteFunc(slices.Clone(s.Queues), func(q simulate.Queue) bool { return q.Stray != share })
}
