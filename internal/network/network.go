// Package network measures a plan's use of each POI's bandwidth and each host's cores.
package network

import (
	"cmp"
	"maps"
	"slices"

	"tourkit"
	"tourkit/solve"
)

// Day is the use of the network by the tourists who share one date.
type Day struct {
	Date string
	// From and To bound the slots in use, in seconds on the day's clock.
	From, To int
	// POIs holds the bandwidth, in Mbps, of each POI that has a stop, busiest first.
	POIs []Load
	// Hosts holds the cores of each host, in the scenario's order.
	Hosts []Load
	// CoreWorth is what one more core, on any host and all day, would add to the objective.
	CoreWorth float64
}

// Load is the use of one POI's bandwidth or one host's cores.
type Load struct {
	// ID is the POI's id or the host's name.
	ID, Name string
	Capacity float64
	// Spans covers the slots in which any of it is used, in order.
	Spans []Span
	Peak  float64
	// FullSeconds is how long none of it is left.
	FullSeconds     int
	Stops, Degraded int
	// Worth is what one more Mbps at a POI, all day, would add to the objective.
	Worth float64
}

// Span is a stretch of slots with the same use.
type Span struct {
	From, To int
	Used     float64
}

// tolerance absorbs the rounding in a sum of allocations.
const tolerance = 1e-6

// Full reports whether a span leaves none of the capacity.
func (l Load) Full(span Span) bool { return span.Used >= l.Capacity*(1-tolerance) }

// Days adds up a result's allocations slot by slot, for each date in order.
func Days(result *solve.Result, scenario solve.Scenario, pois []tourkit.POI) []Day {
	stops := map[string][]solve.Stop{}
	for _, plan := range result.Tourists {
		if len(plan.Stops) > 0 {
			stops[plan.Date] = append(stops[plan.Date], plan.Stops...)
		}
	}
	var days []Day
	for _, date := range slices.Sorted(maps.Keys(stops)) {
		day := measureDay(stops[date], scenario, pois)
		day.Date = date
		day.price(result.Prices)
		days = append(days, day)
	}
	return days
}

func measureDay(stops []solve.Stop, scenario solve.Scenario, pois []tourkit.POI) Day {
	day := Day{From: stops[0].Arrive}
	atPOI, onHost := map[string][]claim{}, map[string][]claim{}
	for _, stop := range stops {
		from, to := Occupied(stop, scenario.SlotSeconds)
		day.From, day.To = min(day.From, from), max(day.To, to)
		atPOI[stop.POI] = append(atPOI[stop.POI], claim{Span{from, to, stop.Mbps}, stop.Degraded})
		if stop.Host != nil {
			onHost[*stop.Host] = append(onHost[*stop.Host], claim{Span{from, to, stop.Cores}, stop.Degraded})
		}
	}
	for _, poi := range pois {
		if claims := atPOI[poi.ID]; claims != nil {
			day.POIs = append(day.POIs, measure(Load{ID: poi.ID, Name: poi.Label(), Capacity: scenario.Bandwidth(poi)}, claims))
		}
	}
	slices.SortStableFunc(day.POIs, func(a, b Load) int {
		return cmp.Or(cmp.Compare(b.FullSeconds, a.FullSeconds), cmp.Compare(b.Stops, a.Stops))
	})
	for _, host := range scenario.Hosts {
		day.Hosts = append(day.Hosts, measure(Load{ID: host.Name, Name: host.Name, Capacity: host.Cores}, onHost[host.Name]))
	}
	return day
}

// Occupied rounds a stop out to whole slots, of which it takes at least one.
func Occupied(stop solve.Stop, slot int) (from, to int) {
	from = stop.Arrive / slot * slot
	return from, max(from+slot, (stop.Depart+slot-1)/slot*slot)
}

// claim is one stop's share of a resource.
type claim struct {
	Span
	degraded bool
}

func measure(load Load, claims []claim) Load {
	changes := map[int]float64{}
	for _, c := range claims {
		changes[c.From] += c.Used
		changes[c.To] -= c.Used
		load.Stops++
		if c.degraded {
			load.Degraded++
		}
	}
	used, since := 0.0, 0
	for _, at := range slices.Sorted(maps.Keys(changes)) {
		if used > tolerance {
			span := Span{From: since, To: at, Used: used}
			load.Spans = append(load.Spans, span)
			load.Peak = max(load.Peak, used)
			if load.Full(span) {
				load.FullSeconds += at - since
			}
		}
		used, since = used+changes[at], at
	}
	return load
}

func (d *Day) price(prices []solve.Price) {
	worth := map[string]float64{}
	for _, price := range prices {
		if price.Date == d.Date {
			worth[price.POI] += price.Worth
		}
	}
	d.CoreWorth = worth[""]
	for i := range d.POIs {
		d.POIs[i].Worth = worth[d.POIs[i].ID]
	}
}
