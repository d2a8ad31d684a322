package osm

import (
	"fmt"
	"regexp"
	"strings"

	"tourkit/ingest/internal/places"
)

// A city has thousands of small parks and chapels, so of those only the ones
// that Wikidata knows are taken.
const usualQuery = `["tourism"~"^(attraction|museum|gallery|viewpoint|zoo|aquarium|theme_park)$"]["name"]
["historic"~"^(castle|monument|ruins|archaeological_site)$"]["name"]
["leisure"~"^(park|garden)$"]["name"]["wikidata"]
["amenity"~"^(place_of_worship|marketplace)$"]["name"]["wikidata"]`

var tagPattern = regexp.MustCompile(`^([\w:-]+)=([\w:-]+)$`)

// Queries makes one search for all the types, which are tags such as tourism=museum.
func (Overpass) Queries(tags []string) ([]string, error) {
	if len(tags) == 0 {
		return []string{usualQuery}, nil
	}
	filters := make([]string, len(tags))
	for i, tag := range tags {
		match := tagPattern.FindStringSubmatch(tag)
		if match == nil {
			return nil, fmt.Errorf("%q is not an OpenStreetMap tag; write key=value, such as tourism=museum", tag)
		}
		filters[i] = tagFilter(match[1], match[2]) + `["name"]`
	}
	return []string{strings.Join(filters, "\n")}, nil
}

func tagFilter(key, value string) string { return fmt.Sprintf("[%q=%q]", key, value) }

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
	return places.Match(types(tags), Overpass{}.Categories())
}

// types lists the tags that say what a feature is.
func types(tags map[string]string) []string {
	keys := []string{"amenity", "building", "historic", "landuse", "leisure", "man_made", "natural", "place", "shop", "tourism"}
	var kinds []string
	for _, key := range keys {
		if value := tags[key]; value != "" && value != "no" {
			kinds = append(kinds, key+"="+value)
		}
	}
	return kinds
}

// score stands in for fame, which the map does not record: famous places are
// written about, and named in many languages.
func score(tags map[string]string) int {
	points := 0
	for key, value := range tags {
		switch {
		case key == "wikipedia", key == "tourism" && value == "attraction":
			points += 5
		case key == "wikidata", key == "heritage":
			points += 3
		case translatedName.MatchString(key):
			points++
		}
	}
	return points
}

var translatedName = regexp.MustCompile(`^name:[a-z]{2,3}(-\w+)*$`)
