package report

import (
	"fmt"

	"tourkit/internal/network"
)

// resource is something that POIs have a capacity of.
type resource struct {
	// Unit follows a number, and title names an axis.
	Unit, title string
	axis        func(title string, high float64) axis
}

var (
	bandwidth = resource{"Mbps", "Mbps", numberAxis}
	people    = resource{"people", "People", countAxis}
)

// heatMap shows one resource by POI and minute.
type heatMap struct {
	Title, Note string
	Time        axis
	// Strips holds the busiest POIs, and Folded the rest.
	Strips, Folded []strip
}

// strip is one POI's row of a heat map, with the chart that it opens.
type strip struct {
	network.Load
	Unit string
	// Shades has a path for each level of use: the four quarters, and full.
	Shades [5]string
	Chart  chart
}

const shownStrips = 25

func newHeatMap(loads []network.Load, time axis, of resource) heatMap {
	heat := heatMap{Time: time}
	for _, load := range loads {
		heat.Strips = append(heat.Strips, strip{load, of.Unit, shades(load, time), loadChart(load, time, of.axis(of.title, load.Capacity))})
	}
	if len(heat.Strips) > shownStrips+5 {
		heat.Strips, heat.Folded = heat.Strips[:shownStrips], heat.Strips[shownStrips:]
	}
	return heat
}

// shades joins neighbouring spans of one level, so that no seam shows between them.
func shades(load network.Load, time axis) (paths [5]string) {
	level := func(span network.Span) int {
		if load.Full(span) {
			return 4
		}
		return int(4 * span.Used / load.Capacity)
	}
	for spans := load.Spans; len(spans) > 0; {
		n := 1
		for n < len(spans) && spans[n].From == spans[n-1].To && level(spans[n]) == level(spans[0]) {
			n++
		}
		left := time.place(float64(spans[0].From))
		paths[level(spans[0])] += fmt.Sprintf("M%g 0H%gV1H%gZ", left, time.place(float64(spans[n-1].To)), left)
		spans = spans[n:]
	}
	return paths
}
