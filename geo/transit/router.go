package transit

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
	"time"

	"tourkit/geo"
)

// Never is the seconds of a way that does not exist.
const Never = 1 << 28

// The values that tourkit's commands use for [Options], in seconds.
const (
	DefaultSlack  = 60
	DefaultSaving = 120
)

// Options say which journeys a router may give.
//
// Times are seconds on the day's clock. That shows From when the city's clocks do, and runs on evenly from there,
// past 24:00 and through any change of the clocks.
type Options struct {
	// From and Until bound every journey: none leaves before the one, or arrives after the other.
	From, Until int
	// Slack is the seconds in hand before each boarding.
	Slack int
	// Saving is the seconds that each ride must save. A journey with more rides is taken only if it
	// arrives earlier by more than this for each one more. With 0 the earliest arrival is taken.
	Saving int
	// StepFree leaves out the stops and vehicles that are marked [Inaccessible].
	StepFree bool
	// AccessMeters is the longest walk to the first stop, and from the last. Zero is [AccessMeters].
	AccessMeters int
}

// Router finds the journeys of one date. It is safe for concurrent use.
type Router struct {
	network *Network
	options Options
	slack   int32
	date    Date
	// zero is the moment at which the day's clock shows 0.
	zero time.Time
	idle []string

	nodes    []node
	nodesAt  [][]int32
	changes  [][]change
	patterns []pattern
	// halts holds the halts of each pattern in turn, and boardings those at each node that take passengers.
	halts     []halt
	boardings [][]int32
	// runCounts gives the number of runs at each halt.
	runCounts []int32

	searches sync.Pool
}

// On gives the router of a date. It counts the trips of earlier dates that are still running, and those of later
// dates that start in time. For a date with no service the error is a [*NoServiceError].
func (n *Network) On(date Date, options Options) (*Router, error) {
	o, t := options, n.timetable
	if o.From < 0 || o.Until < o.From || o.Until > LatestTime {
		return nil, fmt.Errorf("journeys from %d s until %d s make no sense; give two times in order, within a week", o.From, o.Until)
	}
	if min(o.Slack, o.Saving, o.AccessMeters) < 0 || max(o.Slack, o.Saving) > secondsPerDay {
		return nil, fmt.Errorf("a slack of %d s, a saving of %d s or a walk of %d m makes no sense; give none below 0, and no time over a day", o.Slack, o.Saving, o.AccessMeters)
	}
	r := &Router{
		network: n, options: o, slack: int32(o.Slack), date: date, nodesAt: make([][]int32, len(t.stops)),
		zero: date.at(o.From, t.zones[0]).Add(-time.Duration(o.From) * time.Second),
	}
	b := newPatternBuilder(r)
	for i, feed := range t.feeds {
		if !b.addFeed(i) {
			r.idle = append(r.idle, feed.Name)
		}
	}
	if len(r.idle) == len(t.feeds) {
		return nil, &NoServiceError{Date: date, First: t.first, Last: t.last}
	}
	b.finish()
	for _, from := range r.nodes {
		r.changes = append(r.changes, r.changesFrom(from))
	}
	r.searches.New = func() any { return newSearch(r) }
	return r, nil
}

// Idle names the feeds that have no service on the date, though another has.
func (r *Router) Idle() []string { return slices.Clone(r.idle) }

// Time is the moment, in the city's zone, at which the day's clock shows so many seconds.
func (r *Router) Time(seconds int) time.Time { return r.zero.Add(time.Duration(seconds) * time.Second) }

// Place is an end of journeys, with its walks to and from the stops. It serves the router that made it.
type Place struct {
	router   *Router
	location geo.Point
	// out leads from the place to nodes, and in from nodes to the place.
	out, in []link
}

type link struct {
	node int32
	walk walk
}

// Place finds the stops near a point. That takes a search of the streets, so keep the result.
func (r *Router) Place(location geo.Point) *Place {
	links := r.links(r.walksFrom(location))
	return &Place{router: r, location: location, out: links, in: links}
}

// Stop is the place of a stop or station, numbered as in [Timetable.Stops]. It is nil where there is none.
func (r *Router) Stop(number int) *Place {
	n, t := r.network, r.network.timetable
	if !within(number, t.stops) {
		return nil
	}
	stop, own := &t.stops[number], []int32{int32(number)}
	if stop.IsStation {
		own = n.rules[t.feedOf(int32(number))].platforms[stop.ID]
	}
	var out, in []walk
	if !n.given {
		out = r.walksFrom(stop.Location)
		in = slices.Clone(out)
	}
	for _, platform := range own {
		out, in = withWalk(out, walk{stop: platform}), withWalk(in, walk{stop: platform})
	}
	for from := 0; n.given && from < len(n.walks); from++ {
		for _, w := range n.walks[from] {
			if slices.Contains(own, int32(from)) {
				out = withWalk(out, w)
			} else if slices.Contains(own, w.stop) {
				w.stop = int32(from)
				in = withWalk(in, w)
			}
		}
	}
	return &Place{router: r, location: stop.Location, out: r.links(out), in: r.links(in)}
}

// Served reports whether any vehicle calls within a walk of the place, between the router's two times.
func (p *Place) Served() bool { return p != nil && len(p.out)+len(p.in) > 0 }

func (r *Router) owns(p *Place) bool { return p != nil && p.router == r }

func (r *Router) walksFrom(location geo.Point) []walk {
	if !location.Valid() {
		return nil
	}
	return r.network.walksFrom(location, float64(cmp.Or(r.options.AccessMeters, AccessMeters)))
}

func (r *Router) links(walks []walk) (links []link) {
	for _, w := range walks {
		for _, node := range r.nodesAt[w.stop] {
			links = append(links, link{node, w})
		}
	}
	return links
}
