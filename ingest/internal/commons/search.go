// Package commons crawls the geotagged photos of a box from Wikimedia Commons.
//
// Its geosearch has no paging and no filter by date. So a crawl lists the files
// of each tile, which is cheap, and asks for the details of only the new ones.
package commons

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"tourkit/geo"
	"tourkit/ingest/internal/web"
)

const (
	// BaseURL is the live service.
	BaseURL = "https://commons.wikimedia.org"
	// ContactSetting is what messages call the contact in the User-Agent.
	ContactSetting = "contact"
	// Rate is 180 requests a minute, of the 200 allowed to a client that gives a
	// contact.
	Rate = 3
	// AnonymousRate is 9 a minute, of the 10 allowed to one that does not.
	AnonymousRate = 0.15
	// listSize is the most files that one search lists, and batchSize the most
	// that one request describes.
	listSize, batchSize = 500, 50
	// mostVersions is how far back a file's first uploader is looked for.
	mostVersions = 10
	// lagPause is the least wait that Wikimedia asks for after a refusal.
	lagPause = 5 * time.Second
	// Its robot policy asks for a rest after a slow request.
	slow, rest = time.Second, 5 * time.Second
)

// Client calls the MediaWiki API.
type Client struct {
	Web  *web.Client
	Base string
}

// hit is a file as a search lists it.
type hit struct {
	PageID int64 `json:"pageid"`
	geo.Point
}

type reply struct {
	Error *struct{ Code, Info string }
	// Continue is set where some pages' details did not fit.
	Continue *struct{}
	// Warnings has an entry for a search that timed out, beside the hits it had by then.
	Warnings struct{ GeoSearch *struct{ Warnings string } }
	Query    struct {
		GeoSearch []hit
		Pages     []record
	}
}

// list gives the files nearest to the centre of a box, up to [listSize]. A search
// that ends early is sent again. After a second, a box that can be halved is partial.
func (c Client) list(ctx context.Context, box geo.Box) (hits []hit, partial bool, err error) {
	var edges []string
	for _, degrees := range []float64{box.North, box.West, box.South, box.East} {
		edges = append(edges, strconv.FormatFloat(degrees, 'f', -1, 64))
	}
	query := url.Values{"list": {"geosearch"}, "gsbbox": {strings.Join(edges, "|")}, "gsnamespace": {"6"}, "gslimit": {strconv.Itoa(listSize)}}
	warned := false
	err = c.call(ctx, query, func(r reply) error {
		if warning := r.Warnings.GeoSearch; warning != nil {
			if partial, warned = warned && canHalve(box), true; partial {
				return nil
			}
			return web.Temporary(fmt.Errorf("the search of box %s gave only some of the files (%s)", box, strings.TrimSuffix(warning.Warnings, ".")))
		}
		if hits = r.Query.GeoSearch; hits == nil {
			return web.Temporary(errors.New("the reply holds no list of files"))
		}
		return nil
	})
	return hits, partial, err
}

// describe gives the details of at least one of the files. Asking again for the
// rest takes the place of the API's continuation, and needs no token to be kept.
func (c Client) describe(ctx context.Context, pageIDs []int64) (records []record, err error) {
	ids := make([]string, len(pageIDs))
	for i, id := range pageIDs {
		ids[i] = strconv.FormatInt(id, 10)
	}
	query := url.Values{
		"prop": {"imageinfo"}, "pageids": {strings.Join(ids, "|")},
		"iilimit": {strconv.Itoa(mostVersions)},
		"iiprop":  {"user|timestamp|mediatype|extmetadata|commonmetadata"}, "iiextmetadatafilter": {"DateTimeOriginal|Artist"}, "iiextmetadatalanguage": {"en"},
	}
	err = c.call(ctx, query, func(r reply) error {
		records = slices.DeleteFunc(r.Query.Pages, func(page record) bool {
			postponed := r.Continue != nil && len(page.ImageInfo) == 0 && !page.Missing
			return postponed || !slices.Contains(pageIDs, page.PageID)
		})
		if len(records) == 0 {
			return web.Temporary(errors.New("the reply describes none of the files"))
		}
		return nil
	})
	return records, err
}

func (c Client) call(ctx context.Context, query url.Values, read func(reply) error) error {
	// With maxlag, the servers turn a crawl away while they are behind with their own work.
	request := web.Request{URL: c.Base + "/w/api.php?action=query&format=json&formatversion=2&maxlag=5&" + query.Encode(), Pause: lagPause, Slow: slow, Rest: rest}
	err := c.Web.Do(ctx, request, func(body []byte) error {
		var r reply
		if err := web.DecodeJSON(body, &r); err != nil {
			return err
		}
		if r.Error != nil {
			return refusal(r.Error.Code, r.Error.Info)
		}
		return read(r)
	})
	if status := (*web.StatusError)(nil); errors.As(err, &status) && (status.Code == http.StatusForbidden || status.Code == http.StatusTooManyRequests) {
		return fmt.Errorf("%w; Wikimedia limits clients that it cannot reach, so check that %s holds your email address", err, c.Web.Spell().Name(ContactSetting))
	}
	return err
}

// refusal sorts the errors that MediaWiki sends with HTTP 200.
func refusal(code, info string) error {
	switch err := fmt.Errorf("%s: %s", code, strings.TrimSuffix(info, ".")); {
	case code == "maxlag", code == "ratelimited":
		return web.Throttled(err)
	case code == "readonly", strings.HasPrefix(code, "internal_api_error"), strings.HasPrefix(code, "cirrussearch"):
		return web.Temporary(err)
	default:
		return err
	}
}
