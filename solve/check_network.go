package solve

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tourkit"
)

// checkGrants holds each stop to the tourist's demand, and AE to the stops.
func (c *checker) checkGrants(where string, t tourkit.Tourist, plan *Plan) {
	var need App
	for _, app := range c.scenario.Apps {
		for _, name := range t.Apps {
			if strings.EqualFold(name, app.Name) {
				need = App{"", need.MinMbps + app.MinMbps, need.MaxMbps + app.MaxMbps, need.MinCores + app.MinCores, need.MaxCores + app.MaxCores}
			}
		}
	}
	served := 0.0
	for _, stop := range plan.Stops {
		if !(stop.Mbps >= 0 && stop.Mbps <= need.MaxMbps+slack && stop.Cores >= 0 && stop.Cores <= need.MaxCores+slack) {
			c.fail(where, fmt.Sprintf("at POI %s, %v Mbps and %v cores are outside the demand", stop.POI, stop.Mbps, stop.Cores))
		}
		if !stop.Degraded && (stop.Mbps < need.MinMbps-slack || stop.Cores < need.MinCores-slack) {
			c.fail(where, fmt.Sprintf("at POI %s, %v Mbps and %v cores miss a minimum, but the stop is not marked degraded", stop.POI, stop.Mbps, stop.Cores))
		}
		known := stop.Host != nil && slices.ContainsFunc(c.scenario.Hosts, func(h Host) bool { return h.Name == *stop.Host })
		if !known && (stop.Host != nil || stop.Cores > 0) {
			c.fail(where, fmt.Sprintf("at POI %s, the cores are on no host of the scenario's", stop.POI))
		}
		served += (divide(stop.Mbps, need.MaxMbps, 1) + divide(stop.Cores, need.MaxCores, 1)) / 2
	}
	c.expect(where, "AE", plan.AE, served/float64(len(plan.Stops)))
}

// usage is a change in one resource's load, at the start of a slot.
type usage struct {
	date, resource   string
	slot             int
	amount, capacity float64
}

func (c *checker) checkCapacities(result *Result) {
	var changes []usage
	length := c.scenario.SlotSeconds
	for _, plan := range result.Tourists {
		for _, stop := range plan.Stops {
			first := stop.Arrive / length
			after := max(first+1, (stop.Depart+length-1)/length)
			use := func(resource string, amount, capacity float64) {
				changes = append(changes, usage{plan.Date, resource, first, amount, capacity}, usage{plan.Date, resource, after, -amount, capacity})
			}
			use("POI "+stop.POI, stop.Mbps, c.scenario.Bandwidth(c.facts.pois[stop.POI]))
			for _, host := range c.scenario.Hosts {
				if stop.Host != nil && *stop.Host == host.Name {
					use("host "+host.Name, stop.Cores, host.Cores)
				}
			}
		}
	}
	// Each resource's changes add up to zero, and within a slot departures come first.
	slices.SortFunc(changes, func(a, b usage) int {
		return cmp.Or(cmp.Compare(a.date, b.date), cmp.Compare(a.resource, b.resource), cmp.Compare(a.slot, b.slot), cmp.Compare(a.amount, b.amount))
	})
	load := 0.0
	for _, u := range changes {
		if load += u.amount; u.amount > 0 && load > u.capacity+slack*max(1, u.capacity) {
			c.fail(strings.TrimSpace(u.resource+" "+u.date), fmt.Sprintf("slot %d carries %v, over its capacity of %v", u.slot, load, u.capacity))
		}
	}
}
