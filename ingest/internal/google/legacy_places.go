package google

import (
	"context"
	"math"
	"time"

	"googlemaps.github.io/maps"

	"tourkit/geo"
	"tourkit/ingest/internal/area"
	"tourkit/ingest/internal/places"
	"tourkit/internal/sources"
)

// tokenDelay is about how long a fresh page token takes to become valid.
const tokenDelay = 2 * time.Second

// LegacyPlaces is Nearby Search of the legacy Places API.
type LegacyPlaces struct {
	Client
	catalog
}

// Search implements [places.Source]. It searches the circle around the box.
func (p LegacyPlaces) Search(ctx context.Context, kind string, box geo.Box, token string) (places.Page, error) {
	center := area.Center(box)
	request := &maps.NearbySearchRequest{
		Location: &maps.LatLng{Lat: center.Lat, Lng: center.Lon}, Radius: uint(math.Ceil(area.Radius(box))),
		Type: maps.PlaceType(kind), PageToken: token,
		// With no keyword, Google shrinks the circle in a dense area and does not say so.
		Keyword: inWords(kind),
	}
	if token != "" {
		if err := p.Web.Sleep(ctx, tokenDelay); err != nil {
			return places.Page{}, err
		}
	}
	reply, err := legacy(p.Client, 0, func(library *maps.Client) (maps.PlacesSearchResponse, error) {
		return library.NearbySearch(ctx, request)
	})
	if err != nil {
		return places.Page{}, err
	}
	page := places.Page{Next: reply.NextPageToken}
	for _, found := range reply.Results {
		page.Places = append(page.Places, sources.Candidate{
			ID: found.PlaceID, Name: found.Name, Types: found.Types, Score: found.UserRatingsTotal,
			Location: geo.Point{Lat: found.Geometry.Location.Lat, Lon: found.Geometry.Location.Lng},
			Closed:   found.PermanentlyClosed || closed(found.BusinessStatus),
		})
	}
	return ofType(page, kind)
}
