package transit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"tourkit/geo"
	"tourkit/geo/streets"
)

// The longest walks, in metres: to or from a stop, and between two that no rule of the feed joins.
const (
	AccessMeters = 1000
	ChangeMeters = 400
)

// straightSpeed is in straight-line metres a second, as the planner's estimates are.
const straightSpeed = 1.07

// Network is a timetable and the walks between its stops. It is safe for concurrent use.
type Network struct {
	timetable *Timetable
	// streets leads to every stop, and may be nil.
	streets *streets.Router
	// byLatitude lists the stops at which vehicles call, from south to north.
	byLatitude []int
	// walks lists, for each stop, those to the others that are near enough for a change.
	walks [][]walk
	// given is set where they are the user's own, and there are no others.
	given bool
	rules []changeRules
}

// walk leads to a stop.
type walk struct {
	stop, seconds, meters int32
	estimated             bool
}

// Footpath is a walk in one direction between two stops, which are numbered as in [Timetable.Stops].
type Footpath struct{ From, To, Seconds int }

// Join finds the walks between stops along a city's streets. Where those are nil, or do not reach a stop, walks are
// estimated from the straight line. For journeys with no steps, give streets that have none.
func (t *Timetable) Join(city *streets.Network) *Network {
	n := t.newNetwork()
	if city != nil {
		places := make([]geo.Point, len(t.stops))
		for i := range t.stops {
			places[i] = t.stops[i].Location
		}
		n.streets = city.To(places)
	}
	for _, stop := range n.byLatitude {
		n.walks[stop] = slices.DeleteFunc(n.walksFrom(t.stops[stop].Location, ChangeMeters), func(w walk) bool { return int(w.stop) == stop })
	}
	return n
}

// JoinBy is [Timetable.Join] for walks that are known already. No others join two stops, but for the feeds' own rules.
func (t *Timetable) JoinBy(footpaths []Footpath) (*Network, error) {
	n := t.newNetwork()
	n.given = true
	for _, path := range footpaths {
		if !within(path.From, t.stops) || !within(path.To, t.stops) || path.From == path.To || path.Seconds < 0 || path.Seconds > LatestTime {
			return nil, fmt.Errorf("the footpath %+v needs two of the timetable's stops, and a time", path)
		}
		w := n.straight(t.stops[path.From].Location, int32(path.To))
		w.seconds = int32(path.Seconds)
		n.walks[path.From] = append(n.walks[path.From], w)
	}
	return n, nil
}

func (t *Timetable) newNetwork() *Network {
	n := &Network{timetable: t, walks: make([][]walk, len(t.stops))}
	listed := make([]bool, len(t.stops))
	for f, feed := range t.feeds {
		for i := range feed.Trips {
			for _, call := range feed.Trips[i].Calls {
				if stop := int(t.firstStop[f] + call.Stop); !listed[stop] {
					listed[stop], n.byLatitude = true, append(n.byLatitude, stop)
				}
			}
		}
	}
	slices.SortStableFunc(n.byLatitude, func(a, b int) int { return cmp.Compare(t.stops[a].Location.Lat, t.stops[b].Location.Lat) })
	for i, feed := range t.feeds {
		n.rules = append(n.rules, newChangeRules(feed, t.firstStop[i]))
	}
	return n
}

// metersPerDegree is a little under the true length of a degree of latitude, so that a box of degrees misses nothing.
const metersPerDegree = 110_000

// near lists the stops within a straight line of so many metres.
func (n *Network) near(place geo.Point, meters float64) (near []int) {
	stops, degrees := n.timetable.stops, meters/metersPerDegree
	across := degrees / math.Cos(min(math.Abs(place.Lat)+degrees, 90)*math.Pi/180)
	first := sort.Search(len(n.byLatitude), func(i int) bool { return stops[n.byLatitude[i]].Location.Lat >= place.Lat-degrees })
	for _, stop := range n.byLatitude[first:] {
		at := stops[stop].Location
		if at.Lat > place.Lat+degrees {
			break
		}
		if apart := math.Abs(at.Lon - place.Lon); min(apart, 360-apart) <= across && geo.Distance(place, at) <= meters {
			near = append(near, stop)
		}
	}
	return near
}

// walksFrom lists the walks of up to so many metres. Each is as long in either direction.
func (n *Network) walksFrom(place geo.Point, meters float64) (walks []walk) {
	near := n.near(place, meters)
	routed := make([]streets.Walk, len(near))
	if n.streets != nil {
		routed = n.streets.Within(place, meters, near)
	}
	for i, stop := range near {
		if w := routed[i]; w.Routed {
			walks = append(walks, walk{stop: int32(stop), seconds: int32(w.Seconds()), meters: int32(math.Round(w.Meters))})
		} else if !w.NoRoute {
			walks = append(walks, n.straight(place, int32(stop)))
		}
	}
	return walks
}

// straight estimates a walk. Its length allows for the usual detour, so that it agrees with its time.
func (n *Network) straight(from geo.Point, stop int32) walk {
	seconds := min(geo.Distance(from, n.timetable.stops[stop].Location)/straightSpeed, LatestTime)
	return walk{stop: stop, seconds: int32(math.Round(seconds)), meters: int32(math.Round(seconds * streets.Speed)), estimated: true}
}
