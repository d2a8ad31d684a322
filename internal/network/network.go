// Package network measures a plan's use of each POI's bandwidth and places, and each host's cores.
package network

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"tourkit"
	"tourkit/internal/timeline"
	"tourkit/solve"
)

// Day is the use of the network on one date, by its own tourists and by those of earlier
// dates who are still out. The tourists with no date have a day to themselves.
type Day struct {
	Date string
	// From and To bound the slots in use, in seconds on the day's clock.
	From, To int
	// POIs holds the bandwidth, in Mbps, of each POI that has a stop, busiest first.
	POIs []Load
	// Hosts holds the cores of each host, in the scenario's order.
	Hosts []Load
	// Places holds the people at each POI with a visitor limit, the longest full first.
	Places []Load
	// CoreWorth is what one more core, on any host and all day, would add to the objective.
	CoreWorth float64
}

// Load is the use of one POI's bandwidth or places, or one host's cores.
type Load struct {
	// ID is the POI's id or the host's name.
	ID, Name string
	Capacity float64
	// Spans covers the slots in which any of it is used, in order.
	Spans []Span
	Peak  float64
	// FullSeconds is how long none of it is left.
	FullSeconds int
	// Stops counts those that begin in the day.
	Stops, Degraded int
	// Worth is what one more Mbps or place at a POI, all day, would add to the objective.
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

// Days adds up a result's allocations slot by slot, for each date in order. A day
// ends where the next one listed begins, so no moment is counted twice.
func Days(result *solve.Result, scenario solve.Scenario, pois []tourkit.POI) []Day {
	plans := map[string][]solve.Plan{}
	for _, plan := range result.Tourists {
		if len(plan.Stops) > 0 {
			plans[plan.Date] = append(plans[plan.Date], plan)
		}
	}
	dates := slices.Sorted(maps.Keys(plans))
	var days []Day
	for i, date := range dates {
		end := math.MaxInt
		if date != "" && i+1 < len(dates) {
			end = timeline.Between(date, dates[i+1])
		}
		var stops []heldStop
		for _, earlier := range dates[max(0, i-mostDaysOut) : i+1] {
			stops = append(stops, stopsOn(date, end, plans[earlier], scenario.SlotSeconds)...)
		}
		if len(stops) > 0 {
			days = append(days, measureDay(date, stops, worthOn(date, result.PlacePrices), scenario, pois))
			days[len(days)-1].price(result.Prices)
		}
	}
	return days
}

// mostDaysOut is how many midnights the latest and longest plan can pass.
const mostDaysOut = (timeline.Day - 1 + tourkit.MaxBudget) / timeline.Day

// From is the use of the network as a tourist of one date meets it: on that
// date's clock, however far past midnight. It has no prices.
func From(date string, result *solve.Result, scenario solve.Scenario, pois []tourkit.POI) Day {
	return measureDay(date, stopsOn(date, (mostDaysOut+1)*timeline.Day, result.Tourists, scenario.SlotSeconds), nil, scenario, pois)
}

// heldStop is a stop, with the part of one day for which it holds slots.
type heldStop struct {
	*solve.Stop
	from, to, people int
	// carried is true where it began before that day.
	carried bool
}

// stopsOn moves the plans that share a date's timeline to its clock, and keeps what lies between 0 and end.
func stopsOn(date string, end int, plans []solve.Plan, slot int) (stops []heldStop) {
	for _, plan := range plans {
		if (plan.Date == "") != (date == "") {
			continue
		}
		shift, people := timeline.Between(date, plan.Date), max(1, plan.Party)
		for i, stop := range plan.Stops {
			from, to := Occupied(plan.Date, stop, slot)
			if from, to = from+shift, to+shift; date == "" {
				stops = append(stops, heldStop{Stop: &plan.Stops[i], from: from, to: to, people: people})
			} else if from < end && to > 0 {
				stops = append(stops, heldStop{&plan.Stops[i], max(from, 0), min(to, end), people, from < 0})
			}
		}
	}
	return stops
}

func measureDay(date string, stops []heldStop, placeWorth map[string]float64, scenario solve.Scenario, pois []tourkit.POI) Day {
	day := Day{Date: date}
	atPOI, onHost := map[string][]claim{}, map[string][]claim{}
	for i, stop := range stops {
		if day.To = max(day.To, stop.to); i == 0 || stop.from < day.From {
			day.From = stop.from
		}
		atPOI[stop.POI] = append(atPOI[stop.POI], claim{stop, stop.Mbps})
		if stop.Host != nil {
			onHost[*stop.Host] = append(onHost[*stop.Host], claim{stop, stop.Cores})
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
	day.Places = measurePlaces(atPOI, placeWorth, scenario, pois)
	for _, host := range scenario.Hosts {
		day.Hosts = append(day.Hosts, measure(Load{ID: host.Name, Name: host.Name, Capacity: host.Cores}, onHost[host.Name]))
	}
	return day
}

// Occupied rounds a stop out to whole slots, in seconds on the clock of its plan's date.
func Occupied(date string, stop solve.Stop, slot int) (from, to int) {
	slots := timeline.SlotsOn(date, slot)
	from, to = slots.Held(stop.Arrive, stop.Depart)
	return slots.Start(from), slots.Start(to)
}

// claim is one stop's share of a resource.
type claim struct {
	heldStop
	amount float64
}

func measure(load Load, claims []claim) Load {
	changes := map[int]float64{}
	for _, c := range claims {
		changes[c.from] += c.amount
		changes[c.to] -= c.amount
		if c.carried {
			continue
		}
		load.Stops++
		if c.Degraded {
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
	worth := worthOn(d.Date, prices)
	d.CoreWorth = worth[""]
	for i := range d.POIs {
		d.POIs[i].Worth = worth[d.POIs[i].ID]
	}
}
