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
	Heat        heatMap
	HostCharts  []chart
	Bottlenecks []bottleneck
	// Unpriced says why there are no prices, if so.
	Unpriced string
}

type bottleneck struct {
	network.Load
	Bar bar
}

const mostBottlenecks = 10

func newDayView(day network.Day, clockTitle string) dayView {
	time := clockAxis(clockTitle, day.From, day.To)
	view := dayView{Day: day, Heat: newHeatMap(day.POIs, time, bandwidth), Bottlenecks: bottlenecks(day.POIs)}
	view.Heat.Title, view.Heat.Note = "Bandwidth by POI and minute", "The share of each POI’s bandwidth in use. Open a row for its Mbps."
	for _, host := range day.Hosts {
		c := loadChart(host, time, numberAxis("Cores", host.Capacity))
		c.Title = "Host " + host.Name
		c.Note = fmt.Sprintf("Peak %s of %s cores; never full.", amount(host.Peak), amount(host.Capacity))
		if host.FullSeconds > 0 {
			c.Note = fmt.Sprintf("All %s cores are in use for %s.", amount(host.Capacity), duration(host.FullSeconds))
		}
		view.HostCharts = append(view.HostCharts, c)
	}
	return view
}

// bottlenecks lists the POIs that run out of a resource, those where more is worth most first.
func bottlenecks(loads []network.Load) []bottleneck {
	full := slices.DeleteFunc(slices.Clone(loads), func(l network.Load) bool {
		return l.FullSeconds == 0 && l.Degraded == 0 && l.Worth < network.LeastWorth
	})
	slices.SortStableFunc(full, func(a, b network.Load) int { return cmp.Compare(b.Worth, a.Worth) })
	var list []bottleneck
	for _, load := range full[:min(len(full), mostBottlenecks)] {
		list = append(list, bottleneck{Load: load, Bar: bar{Share: analysis.Share(load.Worth, full[0].Worth)}})
	}
	return list
}
