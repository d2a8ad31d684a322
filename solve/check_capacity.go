package solve

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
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

func midnightOf(date string) (dated bool, midnight int64) {
	if day, err := time.Parse(time.DateOnly, date); err == nil {
		return true, day.Unix()
	}
	return false, 0
}

// usages lists the changes in each resource's load, and gives its capacity.
func (c *checker) usages(tourists []tourkit.Tourist, result *Result) (map[resource][]usage, map[resource]float64) {
	changes, capacities := map[resource][]usage{}, map[resource]float64{}
	for i, plan := range result.Tourists {
		dated, midnight := midnightOf(plan.Date)
		for _, stop := range plan.Stops {
			from, to := c.slotAround(stop.Arrive, dated)
			if stop.Depart > stop.Arrive {
				_, to = c.slotAround(stop.Depart-1, dated)
			}
			use := func(kind, name string, amount, capacity float64) {
				r := resource{kind, name, dated}
				changes[r] = append(changes[r], usage{second: midnight + from, amount: amount}, usage{second: midnight + to, amount: -amount})
				capacities[r] = capacity
			}
			poi := c.facts.pois[stop.POI]
			use("POI ", stop.POI, stop.Mbps, c.scenario.Bandwidth(poi))
			if limit := c.scenario.VisitorLimit(poi); limit != nil {
				use("the visitors of POI ", stop.POI, float64(max(1, tourists[i].Party)), float64(*limit))
			}
			for _, host := range c.scenario.Hosts {
				if stop.Host != nil && *stop.Host == host.Name {
					use("host ", host.Name, stop.Cores, host.Cores)
				}
			}
		}
	}
	return changes, capacities
}

func (c *checker) checkCapacities(tourists []tourkit.Tourist, result *Result) {
	loads, capacities := c.usages(tourists, result)
	byName := func(a, b resource) int { return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b)) }
	for _, r := range slices.SortedFunc(maps.Keys(loads), byName) {
		// Within a slot, departures come first.
		slices.SortFunc(loads[r], func(a, b usage) int { return cmp.Or(cmp.Compare(a.second, b.second), cmp.Compare(a.amount, b.amount)) })
		load, capacity := 0.0, capacities[r]
		for i := range loads[r] {
			u := &loads[r][i]
			load += u.amount
			if u.load = load; u.amount > 0 && load > capacity+min(0.5, slack*max(1, capacity)) {
				c.failCapacity(r, *u, capacity)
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

func (c *checker) failCapacity(r resource, u usage, capacity float64) {
	where, second := r.kind+r.name, int(u.second)
	if r.dated {
		at := time.Unix(u.second, 0).UTC()
		where, second = where+" "+at.Format(time.DateOnly), at.Hour()*3600+at.Minute()*60+at.Second()
	}
	c.fail(where, fmt.Sprintf("slot %d carries %v, over its capacity of %v", second/c.scenario.SlotSeconds, u.load, capacity))
}
