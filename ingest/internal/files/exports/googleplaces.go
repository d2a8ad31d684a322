package exports

import (
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/field"
)

// In a reply of Google's Places API, "name" is the place's address in the API.
func init() {
	register(Layout{
		Name: "Google Places", Kind: tourkit.KindPOIs,
		Search: func(h Header, _ *Match) bool {
			isReply := allAre(h, "name", func(cell string) bool { return strings.HasPrefix(strings.ToLower(cell), "places/") })
			if isReply {
				h.Drop(field.Name)
			}
			return isReply
		},
		Prefers: map[field.Field][]string{field.Name: {"displayName.text", "displayName"}},
		Sample: `{"places": [{"name": "places/ChIJ7", "id": "ChIJ7", "types": ["tourist_attraction", "museum"],
			"location": {"latitude": 51.5, "longitude": -0.1}, "displayName": {"text": "Eye", "languageCode": "en"}}]}`,
		Want: "ChIJ7|Eye|museum|51.5,-0.1|- - -",
	})
}
