package tourkit

import (
	"slices"

	"tourkit/geo"
)

// Details is what a guide would tell of a POI. The text comes from strangers' tags, and is not checked.
type Details struct {
	// Names lists the POI's other names.
	Names []Name
	// Website and Wikipedia are addresses of pages.
	Website, Wikipedia string
	// Fee is "yes", "no", or the source's own words.
	Fee string
	// Wheelchair is "yes", "limited" or "no".
	Wheelchair string
}

// Name is one of a POI's names. Lang is a code such as "en", or empty for another local name.
type Name struct {
	Lang, Text string
}

// Guided reports whether the city has sights of an OpenStreetMap extract, with their [Details].
// Cities from files, crawls or photos have none, nor have those that tourkit imported before it kept details.
func (c *City) Guided() bool {
	return c != nil && slices.ContainsFunc(c.POIs, func(p POI) bool { return p.Details != nil && p.AssumedPopularity > 0 })
}

// Eatery is a place to eat. Its text comes from strangers' tags, and is not checked.
type Eatery struct {
	Name string
	// Kind is "restaurant", "cafe", "fast_food", "food_court", "pub" or "biergarten".
	Kind string
	// Cuisine is a list such as "italian;pizza", or empty.
	Cuisine  string
	Location geo.Point
	// OpeningHours is in OpenStreetMap's syntax, and empty where they are not known.
	OpeningHours string
}
