package explain

import (
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/network"
	"tourkit/internal/words"
	"tourkit/solve"
)

// poiLoad is empty for a POI that nobody visits.
func (q *inquiry) poiLoad(day network.Day, id string) network.Load {
	loads := day.POIs
	if i := slices.IndexFunc(loads, func(l network.Load) bool { return l.ID == id }); i >= 0 {
		return loads[i]
	}
	load := network.Load{ID: id, Name: q.name(id), Capacity: q.run.Scenario.BandwidthMbps}
	if i := slices.IndexFunc(q.run.POIs, func(poi tourkit.POI) bool { return poi.ID == id }); i >= 0 {
		load.Capacity = q.run.Scenario.Bandwidth(q.run.POIs[i])
	}
	return load
}

func (q *inquiry) slots(stop solve.Stop) Period {
	from, to := network.Occupied(q.met.Date, stop, q.run.Scenario.SlotSeconds)
	return Period{from, to}
}

// spare is the least that a load leaves during a stop, were a plan's own amounts given back.
func (q *inquiry) spare(load network.Load, stop solve.Stop, own solve.Plan, amount func(solve.Stop) float64) float64 {
	during, least := q.slots(stop), load.Capacity
	for _, span := range load.Spans {
		// A span begins wherever any stop does, so a stop covers all of it or none.
		if span.From < during.To && span.To > during.From {
			free := load.Capacity - span.Used
			for _, held := range own.Stops {
				if slots := q.slots(held); slots.From <= span.From && span.From < slots.To {
					free += amount(held)
				}
			}
			least = min(least, free)
		}
	}
	if least < tolerance {
		return 0
	}
	return least
}

func (q *inquiry) spareBandwidth(own solve.Plan, stop solve.Stop) float64 {
	return q.spare(q.poiLoad(q.met, stop.POI), stop, own, func(held solve.Stop) float64 {
		if held.POI != stop.POI {
			return 0
		}
		return held.Mbps
	})
}

// spareCores is on the host that has most.
func (q *inquiry) spareCores(own solve.Plan, stop solve.Stop) (most float64) {
	for _, host := range q.met.Hosts {
		most = max(most, q.spare(host, stop, own, func(held solve.Stop) float64 {
			if held.Host == nil || *held.Host != host.ID {
				return 0
			}
			return held.Cores
		}))
	}
	return most
}

// fullDuring lists the times within a period when a load leaves nothing.
func fullDuring(load network.Load, during Period) []Period {
	var full []Period
	for _, span := range load.Spans {
		p := Period{max(span.From, during.From), min(span.To, during.To)}
		if last := len(full) - 1; p.From >= p.To || !load.Full(span) {
			continue
		} else if last >= 0 && full[last].To == p.From {
			full[last].To = p.To
		} else {
			full = append(full, p)
		}
	}
	return full
}

func (q *inquiry) clockRange(from, to int) string { return q.clock(from) + "–" + q.clock(to) }

func (q *inquiry) spellPeriods(periods []Period) string {
	const shown = 4
	var ranges []string
	for _, p := range periods[:min(shown, len(periods))] {
		ranges = append(ranges, q.clockRange(p.From, p.To))
	}
	if len(periods) > shown {
		ranges = append(ranges, "and "+words.Plural(len(periods)-shown, "more time"))
	}
	return strings.Join(ranges, ", ")
}

// whyLessBandwidth reports whether other tourists had a part in it.
func (q *inquiry) whyLessBandwidth(stop solve.Stop, demand solve.App) (contested bool) {
	load := q.poiLoad(q.met, stop.POI)
	f := Finding{Kind: POIFull, POI: stop.POI, Full: fullDuring(load, q.slots(stop))}
	got := fmt.Sprintf("At %s (%s) they get %.4g of %.7g Mbps", stop.Name, q.clockRange(stop.Arrive, stop.Depart), stop.Mbps, demand.MaxMbps)
	if contested = stop.Mbps < load.Capacity-tolerance; contested {
		f.Text = fmt.Sprintf("%s: all of its %.7g Mbps are taken during %s.", got, load.Capacity, q.spellPeriods(f.Full))
	} else {
		f.Text = got + ", which is all that the POI has."
	}
	q.report(true, f)
	return contested
}

// whyFewerCores reports whether other tourists had a part in it.
func (q *inquiry) whyFewerCores(stop solve.Stop, demand solve.App) (contested bool) {
	got := fmt.Sprintf("At %s (%s) they get %.3g of %.7g cores", stop.Name, q.clockRange(stop.Arrive, stop.Depart), stop.Cores, demand.MaxCores)
	for _, host := range q.met.Hosts {
		full := fullDuring(host, q.slots(stop))
		if stop.Host != nil && *stop.Host != host.ID || len(full) == 0 {
			continue
		}
		q.report(true, Finding{Kind: HostFull, POI: stop.POI, Host: host.ID, Full: full, Text: fmt.Sprintf(
			"%s: all %.7g cores of host %s are taken during %s.", got, host.Capacity, host.Name, q.spellPeriods(full))})
		contested = contested || stop.Cores < host.Capacity-tolerance
	}
	if !slices.ContainsFunc(q.run.Scenario.Hosts, func(h solve.Host) bool { return h.Cores > 0 }) {
		q.report(true, Finding{Kind: HostFull, POI: stop.POI, Text: got + ": the scenario has no edge cores."})
	}
	return contested
}
