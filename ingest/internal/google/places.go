package google

import (
	"context"
	"fmt"
	"net/http"
	"strings"

	"tourkit/geo"
	"tourkit/ingest/internal/places"
	"tourkit/ingest/internal/web"
	"tourkit/internal/sources"
	"tourkit/internal/suggest"
)

// Places is Text Search of the Places API (New), which pages and takes a
// rectangle, where Nearby Search does neither.
type Places struct {
	Client
	catalog
}

const placesMask = "places.id,places.displayName,places.location,places.types,places.userRatingCount,places.businessStatus,nextPageToken"

type textSearch struct {
	TextQuery           string `json:"textQuery"`
	IncludedType        string `json:"includedType"`
	StrictTypeFiltering bool   `json:"strictTypeFiltering"`
	LocationRestriction struct {
		Rectangle rectangle `json:"rectangle"`
	} `json:"locationRestriction"`
	PageSize  int    `json:"pageSize"`
	PageToken string `json:"pageToken,omitempty"`
}

type rectangle struct {
	Low  latLng `json:"low"`
	High latLng `json:"high"`
}

// Search implements [places.Source].
func (p Places) Search(ctx context.Context, kind string, box geo.Box, token string) (places.Page, error) {
	search := textSearch{TextQuery: inWords(kind), IncludedType: kind, StrictTypeFiltering: true, PageSize: 20, PageToken: token}
	search.LocationRestriction.Rectangle = rectangle{Low: latLng{box.South, box.West}, High: latLng{box.North, box.East}}
	var page places.Page
	err := post(ctx, p.Client, call[textSearch]{path: "/v1/places:searchText", mask: placesMask, body: search}, func(body []byte) (err error) {
		page, err = decodePlaces(body)
		return err
	})
	switch refused := httpStatus(err) == http.StatusBadRequest; {
	case err == nil:
		return ofType(page, kind)
	case refused && token != "":
		err = fmt.Errorf("%w: %w", places.ErrBadToken, err)
	case refused && strings.Contains(err.Error(), kind):
		err = fmt.Errorf("%w; %s", err, suggest.Remedy(kind, p.knownTypes(), "see Google's table of place types"))
	}
	return places.Page{}, err
}

func decodePlaces(body []byte) (places.Page, error) {
	var reply struct {
		Places []struct {
			ID              string
			DisplayName     struct{ Text string }
			Location        latLng
			Types           []string
			UserRatingCount int
			BusinessStatus  string
		}
		NextPageToken string
		Error         *apiError
	}
	if err := web.DecodeJSON(body, &reply); err != nil {
		return places.Page{}, err
	}
	if reply.Error != nil {
		return places.Page{}, reply.Error
	}
	page := places.Page{Next: reply.NextPageToken}
	for _, found := range reply.Places {
		page.Places = append(page.Places, sources.Candidate{
			ID: found.ID, Name: found.DisplayName.Text, Types: found.Types, Score: found.UserRatingCount,
			Location: geo.Point{Lat: found.Location.Latitude, Lon: found.Location.Longitude}, Closed: closed(found.BusinessStatus),
		})
	}
	return page, nil
}
