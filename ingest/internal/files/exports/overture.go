package exports

import (
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
)

// Overture's places all have the theme "places" and the type "place", which say nothing of them.
func init() {
	register(Layout{
		Name: "Overture places", Kind: tourkit.KindPOIs,
		Search: func(h Header, _ *Match) bool {
			isPlace := func(cell string) bool { return strings.TrimSuffix(strings.ToLower(cell), "s") == "place" }
			if !h.Has(field.Category) || h.IsNamed(field.Category) || !allAre(h, celltext.OwnName(h.Column(field.Category)), isPlace) ||
				!holdsAny("names", "names.primary", "categories", "categories.primary", "taxonomy.primary", "basic_category", "confidence")(h) {
				return false
			}
			h.Drop(field.Category)
			return true
		},
		Prefers: map[field.Field][]string{field.Category: {"categories.primary", "taxonomy.primary", "basic_category", "categories"}},
		Sample:  "id,theme,type,names.primary,categories.primary,lat,lon\ng1,places,place,Eye,ferris_wheel,51.5,-0.1\n",
		Want:    "g1|Eye|ferris_wheel|51.5,-0.1|- - -",
	})
}
