package google

import (
	"fmt"
	"regexp"

	"tourkit/ingest/internal/places"
)

// catalog is what both Places APIs share: their types and their cap.
type catalog struct{}

var typePattern = regexp.MustCompile(`^[a-z][a-z_0-9]*$`)

// Queries makes one search for each type.
func (catalog) Queries(types []string) ([]string, error) {
	if len(types) == 0 {
		return []string{"tourist_attraction", "museum", "park"}, nil
	}
	for _, kind := range types {
		if !typePattern.MatchString(kind) {
			return nil, fmt.Errorf("%q is not a Google place type; write one such as museum or art_gallery", kind)
		}
	}
	return types, nil
}

// Cap is three pages of 20.
func (catalog) Cap() int { return 60 }

// Categories maps Google's place types.
func (catalog) Categories() []places.Rule {
	return []places.Rule{
		{Category: "Museum", Types: []string{"museum", "art_gallery", "planetarium"}},
		{Category: "Zoo", Types: []string{"zoo", "aquarium", "wildlife_park"}},
		{Category: "Religious", Types: []string{"place_of_worship", "church", "mosque", "synagogue", "hindu_temple"}},
		{Category: "Historical", Types: []string{"historical_landmark", "historical_place", "monument", "castle"}},
		{Category: "Entertainment", Types: []string{"amusement_park", "water_park", "performing_arts_theater", "opera_house", "stadium"}},
		{Category: "Park", Types: []string{"park", "garden", "botanical_garden", "national_park", "beach"}},
		{Category: "Viewpoint", Types: []string{"observation_deck"}},
		{Category: "Shopping", Types: []string{"market", "shopping_mall", "department_store"}},
	}
}

func closed(businessStatus string) bool {
	return businessStatus == "CLOSED_PERMANENTLY" || businessStatus == "FUTURE_OPENING"
}
