// Package flickr crawls the geotagged photos of a box through flickr.photos.search.
package flickr

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"strconv"

	"tourkit/internal/ingest/web"
	"tourkit/internal/store"
)

const (
	// BaseURL is the live service.
	BaseURL = "https://api.flickr.com"
	// Rate is 3,420 calls an hour; a key is allowed 3,600.
	Rate = 0.95
	// pageSize is the most photos that one call gives for a box.
	pageSize = 250
	// lastPage ends the 4,000 results that a search gives. Later pages repeat.
	lastPage = 16
)

// errTooDeep is Flickr's other way of refusing to go past 4,000 results.
var errTooDeep = errors.New("the page is past the results that one search gives")

// Client calls the search.
type Client struct {
	Web       *web.Client
	Base, Key string
}

// page is one reply. Its counts are estimates, which err both ways.
type page struct {
	total, pages int64
	photos       []record
}

// search asks for the slice's next page.
func (c Client) search(ctx context.Context, slice store.Slice) (page, error) {
	query := url.Values{
		"method": {"flickr.photos.search"}, "api_key": {c.Key}, "format": {"json"}, "nojsoncallback": {"1"},
		"bbox": {slice.Box.String()}, "has_geo": {"1"}, "media": {"photos"},
		// Every accuracy is taken and stored, so that build can filter on it.
		"accuracy":        {"1"},
		"min_upload_date": {strconv.FormatInt(slice.From, 10)},
		"max_upload_date": {strconv.FormatInt(slice.To, 10)},
		// Oldest first, so that new uploads do not shift the pages.
		"sort":     {"date-posted-asc"},
		"extras":   {"geo,date_taken,date_upload"},
		"per_page": {strconv.Itoa(pageSize)},
		"page":     {strconv.Itoa(slice.NextPage)},
	}
	var found page
	err := c.Web.Do(ctx, web.Request{URL: c.Base + "/services/rest/?" + query.Encode()}, func(body []byte) (err error) {
		found, err = decodePage(body)
		return err
	})
	return found, err
}

func decodePage(body []byte) (page, error) {
	// One raw control byte in a title would make the whole page invalid JSON.
	for i, b := range body {
		body[i] = max(b, ' ')
	}
	var reply struct {
		Stat, Message string
		Code          field
		Photos        *struct {
			Total, Pages field
			Photo        []json.RawMessage
		}
	}
	switch err := web.DecodeJSON(body, &reply); {
	case err != nil:
		return page{}, err
	case reply.Stat == "fail":
		return page{}, refusal(reply.Code.integer(), reply.Message)
	case reply.Photos == nil:
		return page{}, web.Temporary(errors.New("the reply holds no list of photos"))
	}
	found := page{total: reply.Photos.Total.integer(), pages: reply.Photos.Pages.integer(), photos: make([]record, len(reply.Photos.Photo))}
	for i, raw := range reply.Photos.Photo {
		if json.Unmarshal(raw, &found.photos[i]) != nil {
			found.photos[i] = record{} // Rejected later, for having no id.
		}
	}
	return found, nil
}

// refusal sorts the errors that Flickr sends with HTTP 200.
func refusal(code int64, message string) error {
	err := fmt.Errorf("error %d: %s", code, message)
	switch code {
	case 0, 10, 105, 106, 201:
		return web.Temporary(err)
	case 20:
		return errTooDeep
	case 100:
		return fmt.Errorf("%w; the key in FLICKR_API_KEY is wrong, expired or disabled", err)
	default:
		return err
	}
}
