package exports

import (
	"tourkit"
	"tourkit/ingest/internal/files/field"
)

// A check-in on Swarm has its position in its venue.
func init() {
	register(Layout{
		Name: "Swarm check-ins", Kind: tourkit.KindPhotos,
		Header:  func(h Header) bool { return hasNoPosition(h) && h.Find("venue.location.lat") >= 0 },
		Prefers: map[field.Field][]string{field.Lat: {"venue.location.lat"}, field.Lon: {"venue.location.lng"}},
		Sample:  `{"items": [{"id": "7", "user": "ann", "createdAt": 1374011485, "venue": {"id": "v", "location": {"lat": 51.5, "lng": -0.1}}}]}`,
		Want:    "7 ann 2013-07-16 21:51:25 51.5,-0.1",
	})
}

func hasNoPosition(h Header) bool {
	return !h.Has(field.Lat) && !h.Has(field.Point) && !h.Has(field.POI)
}
