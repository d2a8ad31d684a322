// Package legs says how long each leg of a day takes, how far it is, and which way it goes.
//
// A [Table] gives times and distances, each from the first source that knows it: a measured time,
// the streets, a stored estimate, or a straight line at the city's speed. A [Day] gives one tourist's,
// with the rides of their date. A [Tracer] gives the lines to draw. The checker uses none of them,
// so that it can catch their mistakes.
package legs

import (
	"math"
	"slices"
	"sync"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/geo/transit"
	"tourkit/internal/memo"
	"tourkit/internal/parallel"
)

// Never is the seconds of a leg that has no route.
const Never = 1 << 28

// unknown marks a leg that has no time yet.
const unknown = -1

// Leg is the way from one place to the next.
type Leg struct {
	// Seconds is [Never] where there is no route.
	Seconds int
	// Estimated is true where Seconds comes from the straight-line distance.
	Estimated bool
	// Meters is nil where the distance is not known. Of a leg that rides, it is the part on foot.
	Meters *int
	// Parts is nil unless the leg rides.
	Parts []transit.Part
}

// Table holds the legs among some of a city's POIs, and between them and any other place.
// It is safe for concurrent use.
type Table struct {
	places   []geo.Point
	speed    float64
	seconds  [][]int32
	measured [][]bool
	// stored gives each measured time's place in travel, from 1. A POI with none has no row.
	stored [][]int32
	travel []tourkit.Travel
	// router is nil for a city with no streets to walk along.
	router *streets.Router
	ends   *memo.Cache[geo.Point, []int32]

	// The rest is worked out only for tourists who ask for it.
	city         *tourkit.City
	stepFree     bool
	withoutSteps func(parallel.Poll) *Table
	keepsPace    func() bool
	briskPace    func() int
	network      func() *transit.Network
	windows      *memo.Cache[window, *rides]
}

// A table keeps the rides of so many windows, and fewer where their matrices would pass so many cells.
const mostWindows, mostWindowCells = 32, 1 << 25

// NewTable numbers the POIs by their places in pois. poll may abandon it.
func NewTable(city *tourkit.City, pois []tourkit.POI, poll parallel.Poll) *Table {
	n := len(pois)
	t := &Table{
		places: make([]geo.Point, n), speed: city.Speed(), travel: city.Travel,
		seconds: make([][]int32, n), measured: make([][]bool, n), stored: make([][]int32, n),
		ends: memo.New[geo.Point, []int32](mostEndWalks / max(n, 1000)),
	}
	t.city, t.windows = city, memo.New[window, *rides](min(mostWindows, mostWindowCells/max(1, n*n)))
	t.withoutSteps = parallel.Once(func(poll parallel.Poll) *Table { return t.newStepFree(pois, poll) })
	t.keepsPace = sync.OnceValue(func() bool { return !slices.ContainsFunc(t.travel, offPace) })
	t.briskPace = sync.OnceValue(func() int { return briskPaceOf(t.travel) })
	t.network = sync.OnceValue(func() *transit.Network { return city.Transit.Join(city.Walkways()) })
	number := make(map[string]int, n)
	for i, poi := range pois {
		poll.Check()
		number[poi.ID], t.places[i] = i, poi.Location
		t.seconds[i], t.measured[i] = slices.Repeat([]int32{unknown}, n), make([]bool, n)
		t.seconds[i][i] = 0
	}
	t.readStored(number, poll)
	if network := city.Walkways(); network != nil {
		t.routeLegs(network, poll)
	}
	t.estimateRest(poll)
	return t
}

// Seconds is every leg's time, by origin and then destination. The caller must not change it.
func (t *Table) Seconds() [][]int32 { return t.seconds }

// Between is the leg from one POI to another.
func (t *Table) Between(from, to int) Leg {
	leg := Leg{Seconds: int(t.seconds[from][to]), Estimated: !t.measured[from][to]}
	switch row := t.stored[from]; {
	case leg.Estimated:
	case row == nil || row[to] == 0:
		leg.Meters = walkedMeters(leg.Seconds)
	case t.travel[row[to]-1].Meters != nil:
		leg.Meters = wholeMeters(*t.travel[row[to]-1].Meters)
	}
	return leg
}

// walkedMeters is for a leg along the streets, where time and distance are in proportion.
func walkedMeters(seconds int) *int { return wholeMeters(float64(seconds) * streets.Speed) }

// wholeMeters is nil for a figure that can be no leg's.
func wholeMeters(meters float64) *int {
	if meters >= 0 && meters <= math.MaxInt32 {
		return new(int(math.Round(meters)))
	}
	return nil
}

func (t *Table) readStored(number map[string]int, poll parallel.Poll) {
	for i, trip := range t.travel {
		poll.Check()
		from, fromOK := number[trip.From]
		to, toOK := number[trip.To]
		if !fromOK || !toOK {
			continue
		}
		t.seconds[from][to], t.measured[from][to] = int32(min(trip.Seconds, Never)), !trip.Estimated
		if trip.NoRoute {
			t.seconds[from][to] = Never
		}
		if !trip.Estimated {
			if t.stored[from] == nil {
				t.stored[from] = make([]int32, len(t.places))
			}
			t.stored[from][to] = int32(i + 1)
		}
	}
}

func (t *Table) estimateRest(poll parallel.Poll) {
	parallel.Each(0, len(t.places), func(i int) {
		poll.Check()
		for j, to := range t.places[:i] {
			if there, back := &t.seconds[i][j], &t.seconds[j][i]; *there == unknown || *back == unknown {
				seconds := int32(t.estimate(t.places[i], to))
				*there, *back = known(*there, seconds), known(*back, seconds)
			}
		}
	})
}

func known(leg, otherwise int32) int32 {
	if leg == unknown {
		return otherwise
	}
	return leg
}

// routeLegs searches only from the POIs that lack a time which the streets could give.
func (t *Table) routeLegs(network *streets.Network, poll parallel.Poll) {
	places, covered := t.places, make([]bool, len(t.places))
	poll.Await(network.Prepare)
	for i, place := range places {
		poll.Check()
		covered[i] = network.Covers(place)
	}
	t.router = network.To(places)
	// A POI off the streets takes no search, and settles both directions.
	for from := range places {
		if poll.Check(); !covered[from] {
			for to, walk := range t.router.From(places[from]) {
				t.offer(from, to, walk)
				t.offer(to, from, walk)
			}
		}
	}
	parallel.Each(0, len(places), func(from int) {
		if poll.Check(); !covered[from] || !t.lacksLeg(from, covered) {
			return
		}
		for to, walk := range t.router.From(places[from]) {
			t.offer(from, to, walk)
		}
	})
}

func (t *Table) lacksLeg(from int, among []bool) bool {
	for to, measured := range t.measured[from] {
		if !measured && to != from && among[to] {
			return true
		}
	}
	return false
}

func (t *Table) offer(from, to int, walk streets.Walk) {
	if seconds, told := secondsOf(walk); told && from != to && !t.measured[from][to] {
		t.seconds[from][to], t.measured[from][to] = seconds, true
	}
}

func secondsOf(walk streets.Walk) (seconds int32, told bool) {
	if walk.NoRoute {
		return Never, true
	}
	return int32(min(walk.Seconds(), Never)), walk.Routed
}

func (t *Table) estimate(from, to geo.Point) int {
	return int(min(math.Round(geo.Distance(from, to)/t.speed), Never))
}
