package api

import (
	"cmp"

	"tourkit"
	"tourkit/cmd/tourkit/internal/report"
	"tourkit/cmd/tourkit/internal/server/cities"
	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/internal/guide"
	"tourkit/internal/legs"
	"tourkit/solve"
)

type line struct {
	Mode        string       `json:"mode" doc:"walk, a ride's mode such as bus, or the city's own such as driving."`
	Color       string       `json:"color,omitempty" doc:"A ride's, as #RRGGBB."`
	Straight    bool         `json:"straight,omitempty" doc:"True where the way is not known, and the line only joins its ends."`
	Coordinates [][2]float64 `json:"coordinates" nullable:"false" doc:"Longitude and latitude, as GeoJSON has them."`
}

// lineTable holds each line once, since the best days have most of their legs in common.
type lineTable struct {
	city   *cities.City
	tracer *legs.Tracer
	index  map[lineKey]int
	lines  []line
}

type lineKey struct {
	from, to geo.Point
	route    string
}

func newLineTable(city *cities.City) *lineTable {
	return &lineTable{city: city, tracer: legs.NewTracer(city.Walkways(), city.Transit), index: map[lineKey]int{}, lines: []line{}}
}

// add gives the indexes of the lines of each of a day's walks and rides.
func (t *lineTable) add(plan solve.Plan, tourist tourkit.Tourist) (indexes [][]int) {
	var stops []geo.Point
	for _, stop := range plan.Stops {
		stops = append(stops, t.city.POI(stop.POI).Location)
	}
	mode := cmp.Or(t.city.Mode, "walking")
	if mode == "walking" {
		mode = "walk"
	}
	for _, part := range legs.PathOf(tourist.Origin, stops, tourist.Destination, plan.Legs()).Parts {
		ends := lineKey{part.From, part.To, part.RouteID}
		if _, known := t.index[ends]; !known {
			points, routed := t.tracer.For(tourist).Part(part)
			drawn := line{Mode: mode, Straight: !routed, Coordinates: coordinates(points)}
			if part.Mode != transit.Walk {
				drawn.Mode, drawn.Color = part.Mode, guide.Colour(part)
			}
			t.index[ends], t.lines = len(t.lines), append(t.lines, drawn)
		}
		indexes = append(indexes, []int{t.index[ends]})
	}
	return indexes
}

func coordinates(points []geo.Point) (pairs [][2]float64) {
	for _, point := range report.Simplified(points) {
		pairs = append(pairs, [2]float64{point.Lon, point.Lat})
	}
	return pairs
}
