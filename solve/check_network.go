package solve

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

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
	resource string
	// Dated tourists share one timeline, on which second counts from 1970. The undated have their own.
	dated            bool
	second           int64
	amount, capacity float64
}

const secondsADay = 24 * 60 * 60

// slotAround gives the start and end of the slot that holds a second of a plan's clock.
// For a dated plan, each midnight ends a slot.
func (c *checker) slotAround(second int, dated bool) (start, end int64) {
	length := c.scenario.SlotSeconds
	if !dated {
		return int64(second - second%length), int64(second - second%length + length)
	}
	midnight := second - second%secondsADay
	from := second - (second-midnight)%length
	return int64(from), int64(min(from+length, midnight+secondsADay))
}

func (c *checker) usages(plan Plan) (changes []usage) {
	dated, midnight := false, int64(0)
	if date, err := time.Parse(time.DateOnly, plan.Date); err == nil {
		dated, midnight = true, date.Unix()
	}
	for _, stop := range plan.Stops {
		from, to := c.slotAround(stop.Arrive, dated)
		if stop.Depart > stop.Arrive {
			_, to = c.slotAround(stop.Depart-1, dated)
		}
		use := func(resource string, amount, capacity float64) {
			changes = append(changes, usage{resource, dated, midnight + from, amount, capacity}, usage{resource, dated, midnight + to, -amount, capacity})
		}
		use("POI "+stop.POI, stop.Mbps, c.scenario.Bandwidth(c.facts.pois[stop.POI]))
		for _, host := range c.scenario.Hosts {
			if stop.Host != nil && *stop.Host == host.Name {
				use("host "+host.Name, stop.Cores, host.Cores)
			}
		}
	}
	return changes
}

func (c *checker) checkCapacities(result *Result) {
	timelines := map[bool][]usage{}
	for _, plan := range result.Tourists {
		timelines[plan.Date != ""] = append(timelines[plan.Date != ""], c.usages(plan)...)
	}
	for _, changes := range [][]usage{timelines[false], timelines[true]} {
		// Each resource's changes add up to zero, and within a slot departures come first.
		slices.SortFunc(changes, func(a, b usage) int {
			return cmp.Or(cmp.Compare(a.resource, b.resource), cmp.Compare(a.second, b.second), cmp.Compare(a.amount, b.amount))
		})
		load := 0.0
		for _, u := range changes {
			if load += u.amount; u.amount > 0 && load > u.capacity+slack*max(1, u.capacity) {
				c.failCapacity(u, load)
			}
		}
	}
}

func (c *checker) failCapacity(u usage, load float64) {
	where, second := u.resource, int(u.second)
	if u.dated {
		at := time.Unix(u.second, 0).UTC()
		where, second = where+" "+at.Format(time.DateOnly), at.Hour()*3600+at.Minute()*60+at.Second()
	}
	c.fail(where, fmt.Sprintf("slot %d carries %v, over its capacity of %v", second/c.scenario.SlotSeconds, load, u.capacity))
}
