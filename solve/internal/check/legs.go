package check

import (
	"math"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
)

// legFact is one leg as the city's records give it.
type legFact struct {
	seconds            int
	estimated, noRoute bool
	// meters is nil where the distance is not known.
	meters *float64
}

func (f *facts) trip(from, to string) legFact {
	trip, known := f.trips[[2]string{from, to}]
	stored := legFact{trip.Seconds, trip.Estimated, trip.NoRoute, nil}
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

// streetFacts asks the city's streets, if it has any, and remembers their last answers.
type streetFacts struct {
	city   *tourkit.City
	router *streets.Router
	number map[string]int
	walks  map[geo.Point][]streets.Walk
}

const mostRememberedWalks = 1 << 22

func (s *streetFacts) walk(place geo.Point, id string) streets.Walk {
	if s.city.Walkways() == nil {
		return streets.Walk{}
	}
	if s.router == nil {
		places := make([]geo.Point, len(s.city.POIs))
		s.number, s.walks = map[string]int{}, map[geo.Point][]streets.Walk{}
		for i, poi := range s.city.POIs {
			places[i], s.number[poi.ID] = poi.Location, i
		}
		s.router = s.city.Walkways().To(places)
	}
	if s.walks[place] == nil {
		if len(s.walks)*len(s.number) > mostRememberedWalks {
			clear(s.walks)
		}
		s.walks[place] = s.router.From(place)
	}
	return s.walks[place][s.number[id]]
}
