package extract

import (
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/osmfile"
)

// eateryOf is nil for anything but a named place where the public can have a meal. It leaves out the position.
func eateryOf(tags osmfile.Tags) *tourkit.Eatery {
	kind := tags.Get("amenity")
	serves := oneOf(kind, "restaurant", "cafe", "fast_food", "food_court", "biergarten") || kind == "pub" && (isSet(tags.Get("food")) || tags.Get("cuisine") != "")
	if !serves {
		return nil
	}
	name := strings.TrimSpace(tags.Get("name"))
	if name == "" || excludesPublic(tags.Get("access")) || isSet(tags.Get("disused")) || tags.Get("fast_food") == "cafeteria" {
		return nil
	}
	return &tourkit.Eatery{Name: osmfile.Keep(name), Kind: osmfile.Keep(kind), Cuisine: osmfile.Keep(tags.Get("cuisine")), OpeningHours: osmfile.Keep(tags.Get("opening_hours"))}
}

// addEatery keeps those in the box's margin too, which a break at its edge is near.
func (r *reader) addEatery(eatery *tourkit.Eatery, location geo.Point) {
	if eatery != nil {
		eatery.Location = location
		r.Eateries = append(r.Eateries, *eatery)
	}
}
