package google

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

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

func inWords(kind string) string { return strings.ReplaceAll(kind, "_", " ") }

// knownTypes is only a part of the current API's, which grow.
func (c catalog) knownTypes() []string {
	return slices.Concat(legacyTypes, places.TypesOf(c.Categories()))
}

// ofType refuses a page that shows that Google ignored the type. Every area would
// then reach the cap and be halved, and each request is billed.
func ofType(page places.Page, kind string) (places.Page, error) {
	others := 0
	for _, found := range page.Places {
		if len(found.Types) > 0 && !slices.Contains(found.Types, kind) {
			others++
		}
	}
	if 2*others > len(page.Places) {
		return places.Page{}, fmt.Errorf("the search for %s was stopped: %d of its %d results are not of that type, so Google is ignoring it; choose another type",
			kind, others, len(page.Places))
	}
	return page, nil
}

// Cap is three pages of 20.
func (catalog) Cap() int { return 60 }

// GivesHours is false: they are not asked for.
func (catalog) GivesHours() bool { return false }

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
