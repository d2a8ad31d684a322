package report

import (
	"cmp"
	"fmt"
	"slices"

	"tourkit/internal/analysis"
	"tourkit/internal/network"
)

// dayView is one date's use of the network.
type dayView struct {
	network.Day
	Time axis
	// Strips holds the busiest POIs, and Folded the rest.
	Strips, Folded []strip
	HostCharts     []chart
	Bottlenecks    []bottleneck
	// Unpriced is true where the run was stopped before it had prices.
	Unpriced bool
}

// strip is one POI's row of the heat map, with the chart that it opens.
type strip struct {
	network.Load
	// Shades has a path for each level of use: the four quarters, and full.
	Shades [5]string
	Chart  chart
}

type bottleneck struct {
	network.Load
	Bar bar
}

const (
	mostBottlenecks = 10
	shownStrips     = 25
)

func newDayView(day network.Day, clockTitle string) dayView {
	view := dayView{Day: day, Time: clockAxis(clockTitle, day.From, day.To), Bottlenecks: bottlenecks(day.POIs)}
	for _, load := range day.POIs {
		view.Strips = append(view.Strips, strip{Load: load, Shades: shades(load, view.Time), Chart: loadChart(load, view.Time, "Mbps")})
	}
	if len(view.Strips) > shownStrips+5 {
		view.Strips, view.Folded = view.Strips[:shownStrips], view.Strips[shownStrips:]
	}
	for _, host := range day.Hosts {
		c := loadChart(host, view.Time, "Cores")
		c.Title = "Host " + host.Name
		c.Note = fmt.Sprintf("Peak %s of %s cores; never full.", amount(host.Peak), amount(host.Capacity))
		if host.FullSeconds > 0 {
			c.Note = fmt.Sprintf("All %s cores are in use for %s.", amount(host.Capacity), duration(host.FullSeconds))
		}
		view.HostCharts = append(view.HostCharts, c)
	}
	return view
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

// bottlenecks lists the POIs that run out of bandwidth, those where more is worth most first.
func bottlenecks(loads []network.Load) []bottleneck {
	full := slices.DeleteFunc(slices.Clone(loads), func(l network.Load) bool { return l.FullSeconds == 0 && l.Degraded == 0 && l.Worth < 0.0005 })
	slices.SortStableFunc(full, func(a, b network.Load) int { return cmp.Compare(b.Worth, a.Worth) })
	var list []bottleneck
	for _, load := range full[:min(len(full), mostBottlenecks)] {
		list = append(list, bottleneck{Load: load, Bar: bar{Share: analysis.Share(load.Worth, full[0].Worth)}})
	}
	return list
}
