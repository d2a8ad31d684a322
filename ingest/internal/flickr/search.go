// Package flickr crawls the geotagged photos of a box through flickr.photos.search.
package flickr

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"strconv"

	"tourkit/geo"
	"tourkit/ingest/internal/web"
)

const (
	// BaseURL is the live service.
	BaseURL = "https://api.flickr.com"
	// KeySetting is what messages call the API key.
	KeySetting = "flickr_key"
	// Rate is 3,420 calls an hour; a key is allowed 3,600.
	Rate = 0.95
	// pageSize is the most photos that one call gives for a box.
	pageSize = 250
	// lastPage ends the 4,000 results that a search gives. Later pages repeat.
	lastPage = 16
)

// errTooDeep is Flickr's other way of refusing to go past 4,000 results.
var errTooDeep = errors.New("the page is past the results that one search gives")

// keyError is a refusal of the API key.
type keyError struct{ error }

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

// search asks for one page of the photos of a box that were uploaded in a span.
func (c Client) search(ctx context.Context, box geo.Box, uploaded span, number int) (page, error) {
	query := url.Values{
		"method": {"flickr.photos.search"}, "api_key": {c.Key}, "format": {"json"}, "nojsoncallback": {"1"},
		"bbox": {box.String()}, "has_geo": {"1"}, "media": {"photos"},
		// Every accuracy is taken and stored, so that build can filter on it.
		"accuracy":        {"1"},
		"min_upload_date": {strconv.FormatInt(uploaded.from, 10)},
		"max_upload_date": {strconv.FormatInt(uploaded.to, 10)},
		// Oldest first, so that new uploads do not shift the pages.
		"sort":     {"date-posted-asc"},
		"extras":   {"geo,date_taken,date_upload"},
		"per_page": {strconv.Itoa(pageSize)},
		"page":     {strconv.Itoa(number)},
	}
	var found page
	err := c.Web.Do(ctx, web.Request{URL: c.Base + "/services/rest/?" + query.Encode()}, func(body []byte) (err error) {
		found, err = decodePage(body)
		return err
	})
	if errors.As(err, &keyError{}) {
		err = fmt.Errorf("%w; the key in %s is wrong, expired or disabled", err, c.Web.Spell().Name(KeySetting))
	}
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
	case !reply.Photos.Total.isCount():
		// Such a reply can come with no photos for a search that has some.
		return page{}, web.Temporary(errors.New("the reply's count of photos is blank"))
	}
	found := page{total: reply.Photos.Total.integer(), pages: reply.Photos.Pages.integer(), photos: make([]record, len(reply.Photos.Photo))}
	if !reply.Photos.Pages.isCount() {
		found.pages = (found.total + pageSize - 1) / pageSize
	}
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
		return keyError{err}
	default:
		return err
	}
}
