package exports

import (
	"slices"

	"tourkit"
	"tourkit/ingest/internal/files/field"
)

// Foursquare's city check-ins are also passed around as CSV, with a header.
func init() {
	register(Layout{
		Name: "Foursquare city venues with a header", Kind: tourkit.KindPOIs,
		Header: func(h Header) bool { return slices.Contains(h.Names(), "utcTimestamp") },
		Fields: map[field.Field]string{field.ID: "venueId", field.Category: "venueCategory"},
		Quirks: RepeatsPlaces,
		Sample: "userId,venueId,venueCategory,latitude,longitude,utcTimestamp\n9," + sampleVenue + ",Pier,51.5,-0.1,Tue Jul 16 21:51:25 +0000 2013\n",
		Want:   sampleVenue + "||Pier|51.5,-0.1|- - -",
	})
}
