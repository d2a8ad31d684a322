package transit

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// run is one vehicle's going along a trip.
type run struct {
	trip *Trip
	date Date
	// shift turns the trip's times into the day's.
	shift int32
	// headway is set for a run whose times the agency does not promise.
	headway int32
}

// follows reports whether a run is nowhere ahead of another with the same calls.
func (r run) follows(before run) bool {
	for i, call := range r.trip.Calls {
		if other := &before.trip.Calls[i]; call.Arrive+r.shift < other.Arrive+before.shift || call.Depart+r.shift < other.Depart+before.shift {
			return false
		}
	}
	return true
}

// pattern is runs that make the same halts, and of which none overtakes another. They are in order of time.
type pattern struct {
	feed int
	runs []run
	// first and last are its halts' places among the router's.
	first, last int32
	// arrivals holds each run's times in turn.
	arrivals []int32
}

func (p *pattern) arrivalsOf(run int32) []int32 {
	halts := p.last - p.first + 1
	return p.arrivals[run*halts : (run+1)*halts]
}

// halt is one call of all a pattern's runs.
type halt struct {
	node, pattern   int32
	pickup, dropOff bool
	// departures is by run.
	departures []int32
}

// patternBuilder gathers the runs that a router may use.
type patternBuilder struct {
	*Router
	nodeNumbers map[node]int32
	groups      []group
	// groupNumbers is keyed by a group's halts.
	groupNumbers map[string]int
	key          []byte
	halting      []halt
}

// group is runs that make the same halts.
type group struct {
	feed  int
	halts []halt
	runs  []run
}

func newPatternBuilder(r *Router) *patternBuilder {
	return &patternBuilder{Router: r, nodeNumbers: map[node]int32{}, groupNumbers: map[string]int{}}
}

// serviceDay is a date as one feed sees it.
type serviceDay struct {
	date Date
	// shift is when its times start on the day's clock: at noon less 12 hours, which is not midnight if the clocks change.
	shift   int
	running []bool
}

func (b *patternBuilder) serviceDays(number int) (days []serviceDay) {
	const noon = secondsPerDay / 2
	t := b.network.timetable
	// A run may start LatestTime after its date and last as long again.
	for date := b.date - 2*LatestTime/secondsPerDay; date <= b.date+Date(b.options.Until/secondsPerDay)+1; date++ {
		day := serviceDay{date: date, shift: int(date.at(noon, t.zones[number]).Unix()-b.zero.Unix()) - noon}
		for i := range t.feeds[number].Services {
			day.running = append(day.running, t.feeds[number].Services[i].Runs(date))
		}
		days = append(days, day)
	}
	return days
}

// addFeed reports whether the feed has service on the date, or a run of an earlier date that has yet to end.
func (b *patternBuilder) addFeed(number int) (serves bool) {
	feed, days := b.network.timetable.feeds[number], b.serviceDays(number)
	var runs []run
	for i := range feed.Trips {
		trip := &feed.Trips[i]
		runs = runs[:0]
		for _, day := range days {
			if day.running[trip.Service] {
				runs = b.appendRuns(runs, trip, day)
				serves = serves || day.date == b.date || (day.date < b.date && len(runs) > 0)
			}
		}
		if len(runs) > 0 && (!b.options.StepFree || trip.Access != Inaccessible) {
			g := b.groupOf(number, trip)
			g.runs = append(g.runs, runs...)
		}
	}
	return serves
}

// appendRuns adds those of a trip's runs that are under way between the router's two times.
func (b *patternBuilder) appendRuns(runs []run, trip *Trip, day serviceDay) []run {
	earliest, latest := b.options.From-int(trip.Calls[len(trip.Calls)-1].Arrive), b.options.Until-int(trip.Calls[0].Depart)
	if len(trip.Frequencies) == 0 && day.shift >= earliest && day.shift <= latest {
		return append(runs, run{trip: trip, date: day.date, shift: int32(day.shift)})
	}
	for _, every := range trip.Frequencies {
		r, start := run{trip: trip, date: day.date}, day.shift+every.Start
		if !every.Exact {
			r.headway = int32(every.Headway)
		}
		if start < earliest {
			start += (earliest - start + every.Headway - 1) / every.Headway * every.Headway
		}
		for ; start < day.shift+every.End && start <= latest; start += every.Headway {
			r.shift = int32(start)
			runs = append(runs, r)
		}
	}
	return runs
}

func (b *patternBuilder) groupOf(number int, trip *Trip) *group {
	t := b.network.timetable
	route := t.feeds[number].Routes[trip.Route].ID
	b.key, b.halting = b.key[:0], b.halting[:0]
	for i, call := range trip.Calls {
		stop := t.firstStop[number] + call.Stop
		open := !b.options.StepFree || t.stops[stop].Access != Inaccessible
		h := halt{
			node:   b.numberOf(b.network.rules[number].nodeOf(stop, route, trip.ID)),
			pickup: open && !call.NoPickup && i < len(trip.Calls)-1, dropOff: open && !call.NoDropOff && i > 0,
		}
		b.key, b.halting = binary.AppendUvarint(b.key, uint64(h.node)<<2|bit(h.pickup)<<1|bit(h.dropOff)), append(b.halting, h)
	}
	g, known := b.groupNumbers[string(b.key)]
	if !known {
		g = len(b.groups)
		b.groupNumbers[string(b.key)], b.groups = g, append(b.groups, group{feed: number, halts: slices.Clone(b.halting)})
	}
	return &b.groups[g]
}

func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}

func (b *patternBuilder) numberOf(n node) int32 {
	if at := b.nodesAt[n.stop]; len(at) > 0 && b.nodes[at[0]] == n {
		return at[0]
	}
	number, known := b.nodeNumbers[n]
	if !known {
		number = int32(len(b.nodes))
		b.nodeNumbers[n], b.nodes, b.nodesAt[n.stop] = number, append(b.nodes, n), append(b.nodesAt[n.stop], number)
	}
	return number
}

// finish splits each group so that no run overtakes another of its pattern.
func (b *patternBuilder) finish() {
	b.boardings = make([][]int32, len(b.nodes))
	for _, g := range b.groups {
		slices.SortStableFunc(g.runs, func(x, y run) int { return cmp.Compare(x.trip.Calls[0].Depart+x.shift, y.trip.Calls[0].Depart+y.shift) })
		var orders [][]run
		for _, r := range g.runs {
			if i := slices.IndexFunc(orders, func(runs []run) bool { return r.follows(runs[len(runs)-1]) }); i >= 0 {
				orders[i] = append(orders[i], r)
			} else {
				orders = append(orders, []run{r})
			}
		}
		for _, runs := range orders {
			b.addPattern(g, runs)
		}
	}
}

func (b *patternBuilder) addPattern(g group, runs []run) {
	halts := len(g.halts)
	p := pattern{feed: g.feed, runs: runs, first: int32(len(b.halts)), last: int32(len(b.halts) + halts - 1), arrivals: make([]int32, halts*len(runs))}
	departures := make([]int32, halts*len(runs))
	for r, run := range runs {
		for i, call := range run.trip.Calls {
			p.arrivals[r*halts+i], departures[i*len(runs)+r] = call.Arrive+run.shift, call.Depart+run.shift
		}
	}
	for i, h := range g.halts {
		if h.pickup {
			b.boardings[h.node] = append(b.boardings[h.node], int32(len(b.halts)))
		}
		h.pattern, h.departures = int32(len(b.patterns)), departures[i*len(runs):(i+1)*len(runs)]
		b.halts, b.runCounts = append(b.halts, h), append(b.runCounts, int32(len(runs)))
	}
	b.patterns = append(b.patterns, p)
}
