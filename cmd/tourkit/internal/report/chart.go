package report

import (
	"fmt"
	"strings"

	"tourkit/internal/analysis"
	"tourkit/internal/network"
)

// chart is a plot in percentages of its box, counted from the top left. The
// browser sizes the box, so a chart fits any screen and its text keeps its size.
type chart struct {
	Title, Note string
	X, Y        axis
	Lines       []line
	Columns     []column
	Dots        []dot
}

// line is an SVG path. Style is its CSS class, and a Label puts it in the legend.
type line struct {
	Style, Label, Path string
}

type column struct {
	X, Y, Width, Height float64
	Tip                 string
}

type dot struct {
	X, Y        float64
	Colour, Tip string
}

// Rows gives the y axis's ticks, measured from the top.
func (c chart) Rows() []tick {
	rows := make([]tick, len(c.Y.Ticks))
	for i, t := range c.Y.Ticks {
		rows[i] = tick{At: rounded(100-t.At, 2), Label: t.Label}
	}
	return rows
}

func (c chart) down(value float64) float64 { return rounded(100-c.Y.place(value), 2) }

// addCDF draws a distribution's staircase.
func (c *chart) addCDF(d analysis.Distribution, style, label string) {
	var path strings.Builder
	path.WriteString("M0 100")
	for _, step := range d.CDF {
		fmt.Fprintf(&path, "H%gV%g", c.X.place(step.Value), c.down(step.Share))
	}
	c.Lines = append(c.Lines, line{Style: style, Label: label, Path: path.String() + "H100"})
}

func cdfChart(title, note string, x axis, counted string, d analysis.Distribution) chart {
	c := chart{Title: title, Note: note, X: x, Y: shareAxis(counted + " at or below")}
	c.addCDF(d, "first", "")
	c.Lines = append(c.Lines, line{Style: "area", Path: c.Lines[0].Path + "V100Z"})
	return c
}

// loadChart draws a resource's use over the day under its capacity.
func loadChart(load network.Load, time, use axis) chart {
	c := chart{X: time, Y: use}
	var path strings.Builder
	path.WriteString("M0 100")
	for i, span := range load.Spans {
		if i == 0 || load.Spans[i-1].To < span.From {
			fmt.Fprintf(&path, "V100H%g", time.place(float64(span.From)))
		}
		fmt.Fprintf(&path, "V%gH%g", c.down(span.Used), time.place(float64(span.To)))
	}
	c.Lines = []line{
		{Style: "load", Label: "In use", Path: path.String() + "V100Z"},
		{Style: "limit", Label: "Capacity", Path: fmt.Sprintf("M0 %gH100", c.down(load.Capacity))},
	}
	return c
}

// bars is a list of labelled horizontal bars.
type bars struct {
	Title, Note string
	Rows        []bar
}

// bar is Share long, from 0 to 1. Without a Colour it takes the page's.
type bar struct {
	Label, Value, Colour string
	Share                float64
}

// Width is the bar's length in percent.
func (b bar) Width() float64 { return rounded(100*b.Share, 1) }
