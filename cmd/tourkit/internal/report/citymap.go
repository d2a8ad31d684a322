package report

import (
	"github.com/paulmach/orb"

	"tourkit/geo"
	"tourkit/geo/basemap"
)

// CityMap is a basemap as scripts/basemap.js draws it, for a page that fetches its data.
type CityMap struct {
	Centre  geo.Point    `json:"centre" doc:"The origin of the plane, whose points are in metres east and south."`
	East    float64      `json:"east_m" doc:"Metres in a degree of longitude."`
	South   float64      `json:"south_m" doc:"Metres in a degree of latitude."`
	Basemap *basemapData `json:"basemap,omitempty" doc:"Absent for a city with no streets. A line is x and y by turns, each counted from the point before."`
}

// NewCityMap keeps what lies around one or more places. m may be nil.
func NewCityMap(m *basemap.Map, places []geo.Point) CityMap {
	flat := newPlane(places[0])
	return CityMap{flat.centre, flat.east, flat.south, newGround(m, flat, orb.MultiPoint(flat.line(places)), reportMapBytes).data()}
}

// Simplified is a line with no more points than a map can show.
func Simplified(line []geo.Point) (kept []geo.Point) {
	points := newPlane(line[0]).line(line)
	rest := simplified(points, routeTolerance)
	for i, point := range points {
		if len(rest) > 0 && point == rest[0] {
			kept, rest = append(kept, line[i]), rest[1:]
		}
	}
	return kept
}
