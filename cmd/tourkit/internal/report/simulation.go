package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tourkit/cmd/tourkit/internal/replaytext"
	"tourkit/solve/simulate"
)

// simulationView is a run's newest simulation.
type simulationView struct {
	Statement, Key string
	Headings       []string
	Rows           [][]string
	Charts         []chart
	// Queues are those with QueueShare straying.
	QueueShare string
	Queues     []simulate.Queue
}

func newSimulationView(s *simulate.Simulation) *simulationView {
	if s == nil || len(s.Replays) == 0 {
		return nil
	}
	results := s.Results()
	view := &simulationView{Statement: replaytext.Statement(s), Key: replaytext.Key(s), Headings: replaytext.Headings}
	for _, result := range results {
		view.Rows = append(view.Rows, replaytext.Row(result))
	}
	share, queues := replaytext.TellingQueues(s)
	view.QueueShare, view.Queues = replaytext.Percent(share), queues[:min(len(queues), mostBottlenecks)]

	add := func(title, unit string, figure func(simulate.Figures) float64) {
		if slices.ContainsFunc(results, func(r simulate.Result) bool { return figure(r.Figures) != 0 }) {
			view.Charts = append(view.Charts, strayChart(title, unit, results, figure))
		}
	}
	if results[0].GainKept != nil {
		add("How much of the gain survives", "Gain kept, %", func(f simulate.Figures) float64 { return 100 * f.Gain / (s.Planned - s.Unguided) })
	} else {
		add("What the day scores", "Objective", func(f simulate.Figures) float64 { return f.Objective })
	}
	add("Queues", "Minutes a tourist", func(f simulate.Figures) float64 { return f.MeanQueue / 60 })
	add("Missed stops", "Stops", func(f simulate.Figures) float64 { return f.MissedStops })
	add("The network", "Mean AE", func(f simulate.Figures) float64 { return f.MeanAE })
	return view
}

// interval is a mean with the ends of its confidence interval, at one share.
type interval struct{ stray, low, mean, high float64 }

// strayChart draws a figure, which must be linear in the day's, against the share who stray.
func strayChart(title, unit string, results []simulate.Result, figure func(simulate.Figures) float64) chart {
	var points []interval
	low, high := 0.0, 0.0
	for _, r := range results {
		mean, width := figure(r.Figures), 0.0
		if r.CI95 != nil {
			width = figure(*r.CI95)
		}
		points, low, high = append(points, interval{r.Stray, mean - width, mean, mean + width}), min(low, mean-width), max(high, mean+width)
	}
	c := chart{Title: title, X: shareAxis("Tourists who stray"), Y: steppedAxis(unit, low, high, roundStep(high-low), numberLabels(math.Max(high, -low)))}
	var means, band []string
	var whiskers strings.Builder
	for _, p := range points {
		x := c.X.place(p.stray)
		means = append(means, fmt.Sprintf("%g %g", x, c.down(p.mean)))
		band = slices.Insert(band, len(band)/2, fmt.Sprintf("%g %g", x, c.down(p.high)), fmt.Sprintf("%g %g", x, c.down(p.low)))
		fmt.Fprintf(&whiskers, "M%g %gh-1h2h-1V%gh-1h2", x, c.down(p.high), c.down(p.low))
	}
	c.Lines = []line{
		{Style: "band", Path: "M" + strings.Join(band, "L") + "Z"},
		{Style: "first", Label: "Mean", Path: "M" + strings.Join(means, "L")},
		{Style: "whiskers", Path: whiskers.String()},
	}
	if results[0].CI95 != nil {
		c.Lines[0].Label = "95% confidence interval"
	}
	return c
}
