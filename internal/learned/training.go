package learned

import (
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/learned/weights"
)

// sameCityMeters is how near two middles lie if they are of one city.
const sameCityMeters = 20_000

// TrainingCity names the city of the fit in which these POIs lie, or is empty. It goes by place,
// since another crawl of a city has other ids but much the same visitors.
func TrainingCity(pois []tourkit.POI) string {
	if len(pois) == 0 {
		return ""
	}
	middle := Middle(pois)
	for _, city := range weights.FittedOn {
		if geo.Distance(middle, city.Middle) < sameCityMeters {
			return city.Name
		}
	}
	return ""
}

// Middle is the median latitude and longitude of one or more POIs, which a stray one does not move.
func Middle(pois []tourkit.POI) geo.Point {
	lats, lons := make([]float64, len(pois)), make([]float64, len(pois))
	for i, poi := range pois {
		lats[i], lons[i] = poi.Location.Lat, poi.Location.Lon
	}
	slices.Sort(lats)
	slices.Sort(lons)
	return geo.Point{Lat: lats[len(lats)/2], Lon: lons[len(lons)/2]}
}
