package check

import (
	"math"
	"sync"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/internal/memo"
)

// legFact is one leg as the city's records give it.
type legFact struct {
	seconds            int
	estimated, noRoute bool
	// meters is nil where the distance is not known.
	meters *float64
	// entry, if set, is the only time at which the POI at its end admits the tourist.
	entry *int
}

func (f *facts) trip(from, to string) legFact {
	trip, known := f.trips[[2]string{from, to}]
	known = known && (f.offStreets == nil || f.offStreets[from] || f.offStreets[to])
	stored := legFact{seconds: trip.Seconds, estimated: trip.Estimated, noRoute: trip.NoRoute}
	if known && !trip.Estimated {
		stored.meters = trip.Meters
		return stored
	}
	leg := f.legOf(new(f.pois[from].Location), to)
	if known && leg.estimated {
		return stored
	}
	return leg
}

// legOf is the trip between a place and a POI: along the streets, or else as the crow flies. With no place there is none.
func (f *facts) legOf(place *geo.Point, id string) legFact {
	if place == nil {
		return legFact{}
	}
	if walk := f.streets.walk(*place, id); walk.Routed || walk.NoRoute {
		return legFact{seconds: walk.Seconds(), noRoute: walk.NoRoute, meters: &walk.Meters}
	}
	return legFact{seconds: int(math.Round(geo.Distance(*place, f.pois[id].Location) / f.speed)), estimated: true}
}

// streetFacts asks the city's streets, and remembers their last answers.
type streetFacts struct {
	router func() *streets.Router
	number map[string]int
	walks  *memo.Cache[geo.Point, []streets.Walk]
}

const mostRememberedWalks = 1 << 22

func streetsOf(city *tourkit.City) *streetFacts {
	if city.Walkways() == nil {
		return nil
	}
	s := &streetFacts{number: map[string]int{}, walks: memo.New[geo.Point, []streets.Walk](mostRememberedWalks / max(len(city.POIs), 1000))}
	places := make([]geo.Point, len(city.POIs))
	for i, poi := range city.POIs {
		places[i], s.number[poi.ID] = poi.Location, i
	}
	s.router = sync.OnceValue(func() *streets.Router { return city.Walkways().To(places) })
	return s
}

func (s *streetFacts) walk(place geo.Point, id string) streets.Walk {
	if s == nil {
		return streets.Walk{}
	}
	return s.walks.Get(place, func() []streets.Walk { return s.router().From(place) })[s.number[id]]
}
