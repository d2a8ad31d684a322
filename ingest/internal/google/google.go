// Package google gets places and travel times from Google Maps Platform, through
// its current APIs or its legacy ones.
package google

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"tourkit/geo"
	"tourkit/ingest/internal/web"
)

// The live services.
const (
	PlacesURL = "https://places.googleapis.com"
	RoutesURL = "https://routes.googleapis.com"
	LegacyURL = "https://maps.googleapis.com"
)

// KeySetting is what messages call the API key.
const KeySetting = "google_key"

// Client reaches one of Google's services.
type Client struct {
	Web       *web.Client
	Base, Key string
}

// call is a request to one of the current APIs.
type call[Body any] struct {
	path string
	// mask lists the fields wanted. The dearest of them sets the price.
	mask     string
	body     Body
	elements int
}

func post[Body any](ctx context.Context, c Client, call call[Body], read func([]byte) error) error {
	body, err := json.Marshal(call.body)
	if err != nil {
		return err
	}
	header := http.Header{}
	header.Set("Content-Type", "application/json")
	header.Set("X-Goog-Api-Key", c.Key)
	header.Set("X-Goog-FieldMask", call.mask)
	err = c.Web.Do(ctx, web.Request{URL: c.Base + call.path, Header: header, Body: body, Elements: call.elements, Explain: explain}, read)
	if httpStatus(err) == http.StatusForbidden {
		return fmt.Errorf("%w; check that the project of the key in %s has billing and this API enabled", err, c.Web.Spell().Name(KeySetting))
	}
	return err
}

func httpStatus(err error) int {
	if status := (*web.StatusError)(nil); errors.As(err, &status) {
		return status.Code
	}
	return 0
}

// apiError is the failure of a whole request to one of the current APIs.
type apiError struct {
	Code            int
	Message, Status string
	Details         []struct{ Reason string }
}

func (e *apiError) Error() string {
	words := []string{e.Status}
	for _, detail := range e.Details {
		words = append(words, detail.Reason)
	}
	return strings.TrimSpace(strings.TrimSuffix(e.Message, ".") + " (" + strings.Join(strings.Fields(strings.Join(words, " ")), ", ") + ")")
}

// explain reads an error body, which the matrix call wraps in an array.
func explain(body []byte) string {
	var reply struct{ Error *apiError }
	if json.Unmarshal([]byte(strings.Trim(string(body), "[] \r\n")), &reply) != nil || reply.Error == nil {
		return ""
	}
	return reply.Error.Error()
}

type latLng struct {
	Latitude  float64 `json:"latitude"`
	Longitude float64 `json:"longitude"`
}

func toLatLng(point geo.Point) latLng { return latLng{point.Lat, point.Lon} }
