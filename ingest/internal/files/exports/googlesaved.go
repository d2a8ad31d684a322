package exports

import (
	"slices"

	"tourkit"
	"tourkit/ingest/internal/files/field"
	"tourkit/internal/suggest"
)

// Google Takeout has the starred places as GeoJSON, and each saved list as a table
// whose only positions are in the links of dropped pins.
func init() {
	register(Layout{
		Name: "Google's saved places", Kind: tourkit.KindPOIs,
		Header:  func(h Header) bool { return !h.Has(field.Name) && h.Find("google_maps_url") >= 0 },
		Prefers: map[field.Field][]string{field.Name: {"location.name", "location.business name"}},
		Sample: `{"type": "Feature", "geometry": {"type": "Point", "coordinates": [0, 0]},
			"properties": {"google_maps_url": "http://maps.google.com/?q=51.500000,-0.100000", "location": {"name": "Eye"}}}`,
		Want: "eye-…|Eye||51.5,-0.1|- - -",
	})
	register(Layout{
		Name: "Google's saved list", Kind: tourkit.KindPOIs,
		Header: func(h Header) bool {
			return slices.EqualFunc(h.Names()[:min(len(h.Names()), 3)], []string{"title", "note", "url"}, func(name, key string) bool { return suggest.Key(name) == key })
		},
		Prefers: map[field.Field][]string{field.Link: {"URL"}},
		Sample:  "Title,Note,URL\nEye,,\"https://www.google.com/maps/search/51.5,-0.1\"\n",
		Want:    "eye-…|Eye||51.5,-0.1|- - -",
	})
}
