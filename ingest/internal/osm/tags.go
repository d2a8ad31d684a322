package osm

import (
	"tourkit/ingest/internal/places"
)

// Categories maps OpenStreetMap's tags.
func (Overpass) Categories() []places.Rule {
	return []places.Rule{
		{Category: "Museum", Types: []string{"tourism=museum", "tourism=gallery", "amenity=planetarium"}},
		{Category: "Zoo", Types: []string{"tourism=zoo", "tourism=aquarium"}},
		{Category: "Religious", Types: []string{"amenity=place_of_worship"}},
		{Category: "Historical", Types: []string{"historic"}},
		{Category: "Entertainment", Types: []string{"tourism=theme_park", "amenity=theatre", "leisure=stadium", "leisure=water_park"}},
		{Category: "Park", Types: []string{"leisure=park", "leisure=garden", "leisure=nature_reserve", "natural=beach"}},
		{Category: "Viewpoint", Types: []string{"tourism=viewpoint"}},
		{Category: "Shopping", Types: []string{"amenity=marketplace", "shop=mall", "shop=department_store"}},
	}
}

// Category gives a feature the category that a crawl would. Where no rule fits
// its tags, that is the catch-all one.
func Category(tags map[string]string) (category string, fitted bool) {
	return places.Match(Types(tags), Overpass{}.Categories())
}

// Types lists the tags that say what a feature is.
func Types(tags map[string]string) []string {
	keys := []string{"amenity", "building", "historic", "landuse", "leisure", "man_made", "natural", "place", "shop", "tourism"}
	var kinds []string
	for _, key := range keys {
		if value := tags[key]; value != "" && value != "no" {
			kinds = append(kinds, key+"="+value)
		}
	}
	return kinds
}
