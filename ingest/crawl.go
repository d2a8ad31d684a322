package ingest

import (
	"context"
	"errors"
	"fmt"
	"time"

	"tourkit"
	"tourkit/ingest/internal/matrix"
	"tourkit/ingest/internal/web"
	"tourkit/internal/citydb"
	"tourkit/internal/credit"
	"tourkit/internal/words"
	"tourkit/store"
)

// Request is what a crawl asks an online service for: a [Flickr], [Commons], [Places] or [Matrix].
type Request interface {
	// prepare checks the request, and sends nothing.
	prepare(options CrawlOptions) (crawler, error)
}

// crawler is a request that has been checked.
type crawler interface {
	link() *link
	// forecast sends no request. tx is nil where there is no database yet.
	forecast(tx *citydb.Tx, now time.Time) (Estimate, error)
	// run returns what was done, also beside an error.
	run(ctx context.Context, db *citydb.DB, now time.Time) (CrawlResult, error)
}

// CrawlOptions are what all crawls share.
type CrawlOptions struct {
	Observer
	// FlickrKey and GoogleKey are API keys. No error, warning or row will hold one.
	FlickrKey, GoogleKey string
	// Contact, such as an email address, lets a service's operators reach the user.
	Contact string
	// Override replaces, where it is not zero, each request's own connection.
	Override Connection
	// Clock is the system's where nil.
	Clock Clock
}

// Clock tells the time and waits. A test can use one that does not really wait.
type Clock interface {
	Now() time.Time
	// Sleep returns early, with the context's error, if that is cancelled.
	Sleep(ctx context.Context, d time.Duration) error
}

func (o CrawlOptions) clock() web.Clock {
	if o.Clock == nil {
		return web.SystemClock{}
	}
	return o.Clock
}

// CrawlResult is a [*PhotosResult], [*PlacesResult] or [*MatrixResult].
type CrawlResult interface {
	Totals() *CrawlTotals
}

// CrawlTotals begins every [CrawlResult].
type CrawlTotals struct {
	Kind   tourkit.Kind `json:"kind"`
	Source string       `json:"source"`
	// Service is the source's name in words, such as "Google Routes".
	Service string `json:"-"`
	// Complete is false where the crawl has more to ask for.
	Complete bool `json:"complete"`
	Requests int  `json:"requests"`
	// Credit is the line that must go with any map, file or screen of the data.
	Credit string `json:"credit,omitempty"`
}

// Totals gives the part that all results share.
func (t *CrawlTotals) Totals() *CrawlTotals { return t }

// errPartial marks a crawl that ran to its end without getting all it asked for.
var errPartial = errors.New("crawl again to ask for them")

// Crawl asks a service for what the database lacks. Each reply is saved as it
// arrives, so after a failure or a stop the same request carries on from there.
//
// Reaching [Connection.MaxRequests] is no error, and gives a result that is not
// complete. Where the service failed to answer for some items, there is a result
// beside the error.
func Crawl(ctx context.Context, db *store.DB, request Request, options CrawlOptions) (CrawlResult, error) {
	c, err := request.prepare(options)
	if err != nil {
		return nil, badSetting(err)
	}
	if err := c.link().requireKey(); err != nil {
		return nil, err
	}
	return crawl(ctx, db, c)
}

func crawl(ctx context.Context, db *store.DB, c crawler) (CrawlResult, error) {
	via := c.link()
	if err := mentionTerms(ctx, db, via.observer, c); err != nil {
		return nil, err
	}
	result, err := c.run(ctx, tables(db), via.options.Clock.Now())
	*result.Totals() = CrawlTotals{
		Kind: via.kind, Source: via.source, Service: via.name,
		Complete: err == nil, Requests: via.client.Requests(), Credit: creditFor(c),
	}
	switch {
	case err == nil || errors.Is(err, errPartial):
		return result, err
	case errors.Is(err, web.ErrMaxRequests):
		via.observer.warn(fmt.Sprintf("%s: stopped at the limit of %s; crawl again to carry on", via.name, words.Plural(via.options.MaxRequests, "request")))
		return result, nil
	case via.client.Requests() > 0:
		return nil, fmt.Errorf("%w\nWhat had arrived is saved, and the same crawl carries on from there", err)
	default:
		return nil, err
	}
}

func creditFor(c crawler) string {
	credits := credit.For(c.link().source)
	if m, routes := c.(*matrixCrawler); !routes || (m.mode != matrix.Walking && m.mode != matrix.Cycling) {
		credits = credits.WithoutCautions()
	}
	return credits.Notice()
}
