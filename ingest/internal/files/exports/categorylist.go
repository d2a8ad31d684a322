package exports

import (
	"tourkit"
	"tourkit/ingest/internal/files/field"
)

// Yelp, Foursquare and Google give each place a list of categories, and no single one.
func init() {
	register(Layout{
		Name: "a list of categories", Kind: tourkit.KindPOIs,
		Search: func(h Header, _ *Match) bool {
			if !h.Has(field.Category) {
				h.Prefer(field.Category, "categories[0].title", "categories[0].name", "fsq_category_labels", "taxonomy.primary", "categories.main", "categories", "types")
			}
			return false
		},
		Sample: "id,name,lat,lon,categories\n1,Eye,51.5,-0.1,\"Arts & Entertainment, Museums\"\n",
		Want:   "1|Eye|Museums|51.5,-0.1|- - -",
	})
}
