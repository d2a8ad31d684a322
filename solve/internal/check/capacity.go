package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"tourkit"
)

// resource is a capacity on one timeline. Dated tourists share one, on which seconds count from
// 1970. The undated have their own.
type resource struct {
	kind, name string
	dated      bool
}

// usage is a change in a resource's load at the start of a slot, and the load that it leaves.
type usage struct {
	second       int64
	amount, load float64
	// earlier is true of a hold.
	earlier bool
}

const secondsADay = 24 * 60 * 60

// slotAround gives the start and end of the slot that holds a second of a plan's clock.
// For a dated plan, each midnight ends a slot.
func (c *Checker) slotAround(second int, dated bool) (start, end int64) {
	length := c.scenario.SlotSeconds
	if !dated {
		return int64(second - second%length), int64(second - second%length + length)
	}
	midnight := second - second%secondsADay
	from := second - (second-midnight)%length
	return int64(from), int64(min(from+length, midnight+secondsADay))
}

func midnightOf(date string) (dated bool, midnight int64) {
	if day, err := time.Parse(time.DateOnly, date); err == nil {
		return true, day.Unix()
	}
	return false, 0
}

// slotsOf gives the start of the first slot that a stop touches, and the end of the last.
func (c *Checker) slotsOf(arrive, depart int, dated bool) (from, to int64) {
	from, _ = c.slotAround(arrive, dated)
	_, to = c.slotAround(max(arrive, depart-1), dated)
	return from, to
}

const visitorsOf = "the visitors of POI "

// usages lists the changes in each resource's load, and gives its capacity. The holds count with their minimums.
func (c *Checker) usages(tourists []tourkit.Tourist, result *Result) (map[resource][]usage, map[resource]float64) {
	changes, capacities := map[resource][]usage{}, map[resource]float64{}
	var date string
	var dated bool
	var midnight int64
	add := func(h Hold, earlier bool) {
		if h.Date != date {
			date = h.Date
			dated, midnight = midnightOf(date)
		}
		from, to := c.slotsOf(h.Arrive, h.Depart, dated)
		use := func(kind, name string, amount, capacity float64) {
			if r := (resource{kind, name, dated}); amount != 0 {
				changes[r] = append(changes[r], usage{second: midnight + from, amount: amount, earlier: earlier}, usage{second: midnight + to, amount: -amount, earlier: earlier})
				capacities[r] = capacity
			}
		}
		poi := c.facts.pois[h.POI]
		use("POI ", h.POI, h.MinMbps, c.scenario.Bandwidth(poi))
		if limit := c.scenario.VisitorLimit(poi); limit != nil {
			use(visitorsOf, h.POI, float64(h.People), float64(*limit))
		}
		for _, host := range c.scenario.Hosts {
			if h.Host == host.Name {
				use("host ", host.Name, h.MinCores, host.Cores)
			}
		}
	}
	for _, h := range c.holds {
		add(h, true)
	}
	for i, plan := range result.Tourists {
		c.options.Poll.Check()
		for _, stop := range plan.Stops {
			h := Hold{POI: stop.POI, Date: plan.Date, Arrive: stop.Arrive, Depart: stop.Depart, People: max(1, tourists[i].Party), MinMbps: stop.Mbps, MinCores: stop.Cores}
			if stop.Host != nil {
				h.Host = *stop.Host
			}
			add(h, false)
		}
	}
	return changes, capacities
}

// accumulate puts a resource's changes in order, and works out the load after each.
func (c *Checker) accumulate(changes []usage) {
	// Within a slot, departures come first.
	slices.SortFunc(changes, func(a, b usage) int {
		c.options.Poll.Check()
		return cmp.Or(cmp.Compare(a.second, b.second), cmp.Compare(a.amount, b.amount))
	})
	load := 0.0
	for i := range changes {
		load += changes[i].amount
		changes[i].load = load
	}
}

// checkCapacities passes a slot that the holds overfill by themselves, as they may under a new scenario, if the result adds nothing to it.
func (c *Checker) checkCapacities(tourists []tourkit.Tourist, result *Result) {
	loads, capacities := c.usages(tourists, result)
	byName := func(a, b resource) int { return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b)) }
	for _, r := range slices.SortedFunc(maps.Keys(loads), byName) {
		c.accumulate(loads[r])
		own, capacity := 0, capacities[r]
		for _, u := range loads[r] {
			if !u.earlier {
				own += cmp.Compare(u.amount, 0)
			}
			if u.amount > 0 && own > 0 && u.load > capacity+min(0.5, slack*max(1, capacity)) {
				c.failCapacity(r, u, capacity)
			}
		}
	}
	c.checkFull(tourists, result, loads)
}

// loadAt reads the load at some second from a resource's changes, which are in order.
func loadAt(changes []usage, second int64) float64 {
	after, _ := slices.BinarySearchFunc(changes, second+1, func(u usage, second int64) int { return cmp.Compare(u.second, second) })
	if after == 0 {
		return 0
	}
	return changes[after-1].load
}

func (c *Checker) failCapacity(r resource, u usage, capacity float64) {
	where, second := r.kind+r.name, int(u.second)
	if r.dated {
		at := time.Unix(u.second, 0).UTC()
		where, second = where+" "+at.Format(time.DateOnly), at.Hour()*3600+at.Minute()*60+at.Second()
	}
	c.fail(where, fmt.Sprintf("slot %d carries %v, over its capacity of %v", second/c.scenario.SlotSeconds, u.load, capacity))
}

// checkTurnedAway holds a tourist with a front but no stops to the POI and time that are given as full.
func (c *Checker) checkTurnedAway(where string, day *touristDay, plan *Plan) {
	if plan.Profit != 0 || plan.AE != 0 {
		c.fail(where, "an unplanned tourist has no profit and no AE")
	}
	if len(plan.Front) == 0 {
		return
	}
	c.checkFrontPoints(where, day, plan)
	best := plan.Front[len(plan.Front)-1]
	timetables, stop := c.checkItinerary(where, day, best), slices.Index(best.POIs, plan.Full.POI)
	there := func(t timetable) bool {
		return t.visits[stop].arrive <= plan.Full.At && plan.Full.At <= t.visits[stop].depart
	}
	if timetables != nil && (stop < 0 || !slices.ContainsFunc(timetables, there)) {
		c.fail(where, fmt.Sprintf("the best itinerary is not at POI %s at %d s", plan.Full.POI, plan.Full.At))
	}
}

// checkFull confirms, from the loads, that each tourist who is turned away would not fit where it is said.
func (c *Checker) checkFull(tourists []tourkit.Tourist, result *Result, loads map[resource][]usage) {
	for i, plan := range result.Tourists {
		if plan.Full == nil {
			continue
		}
		dated, midnight := midnightOf(plan.Date)
		start, _ := c.slotAround(plan.Full.At, dated)
		people := loadAt(loads[resource{visitorsOf, plan.Full.POI, dated}], midnight+start)
		if limit := c.scenario.VisitorLimit(c.facts.pois[plan.Full.POI]); limit == nil || int(people)+max(1, tourists[i].Party) <= *limit {
			c.fail("tourist "+plan.ID, fmt.Sprintf("POI %s has room for them at %d s", plan.Full.POI, plan.Full.At))
		}
	}
}

// checkGrants holds each stop to the tourist's demand, and AE to the stops.
func (c *Checker) checkGrants(where string, t tourkit.Tourist, plan *Plan) {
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
