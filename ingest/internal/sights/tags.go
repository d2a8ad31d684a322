package sights

import (
	"slices"

	"tourkit/ingest/internal/osm"
)

// tags are those of a feature or of a sight.
type tags map[string]string

func (t tags) is(key string, values ...string) bool { return slices.Contains(values, t[key]) }

func (t tags) has(keys ...string) bool {
	return slices.ContainsFunc(keys, func(key string) bool { return t[key] != "" && t[key] != "no" })
}

// known reports whether Wikipedia or Wikidata tells of it.
func (t tags) known() bool { return t.has("wikidata", "wikipedia") }

func (t tags) languages() (count int) {
	for key := range t {
		if osm.IsTranslation(key) {
			count++
		}
	}
	return count
}

// street reports whether it is a street or a stretch of one, and nothing else.
func (t tags) street() bool {
	return (t.has("highway") || t.is("type", "street", "associatedStreet")) && !t.has("place", "amenity", "leisure", "man_made", "building")
}

// admitsVisitors reports whether anything says that people can go in.
func (t tags) admitsVisitors() bool {
	return t.is("tourism", "museum", "gallery", "zoo", "aquarium", "theme_park") || t.has("opening_hours", "fee")
}

// shut reports whether the map says that it is closed to the public.
func (t tags) shut() bool {
	return t.is("opening_hours", "closed", "off") || t.is("building", "construction") ||
		t.is("access", "private", "no", "military") && !t.admitsVisitors() && !t.street() && (!t.known() || !t.is("tourism", "attraction")) ||
		t.has("disused", "abandoned") && !t.has("historic") && !t.is("tourism", "attraction")
}

// business reports whether people come to buy, eat or sleep, or to be served.
func (t tags) business() bool {
	return t.has("shop", "craft", "healthcare") || t.is("tourism", "hotel", "hostel", "guest_house", "apartment") ||
		t.is("amenity", "restaurant", "cafe", "bar", "pub", "fast_food", "biergarten", "nightclub", "ice_cream", "bank", "pharmacy")
}

// clarify adds the usual tag to what is mapped in another way, so that one list of kinds and of categories does.
func (t tags) clarify(isArea bool) {
	switch {
	case t.is("building", "cathedral", "church", "basilica", "mosque", "synagogue", "temple") && !t.has("amenity", "shop", "office") && !t.is("tourism", "museum", "gallery"):
		t["amenity"] = "place_of_worship"
	case isArea && t.is("highway", "pedestrian") && (t.is("area", "yes") || t.is("type", "multipolygon")) && !t.has("place"):
		t["place"] = "square"
	}
}
