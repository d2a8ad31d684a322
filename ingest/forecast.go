package ingest

import (
	"context"
	"math"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/store"
)

// Estimate is what one crawl is expected to take.
type Estimate struct {
	Kind   tourkit.Kind `json:"kind"`
	Source string       `json:"source"`
	// Service is the source's name in words.
	Service  string `json:"-"`
	Requests int    `json:"requests"`
	// Count says how far Requests and the figures that follow from it can be trusted.
	Count    Certainty `json:"count"`
	Elements int       `json:"elements"`
	// Billable counts a Google matrix's elements, or a Google search's requests.
	Billable int     `json:"billable_elements"`
	Dollars  float64 `json:"list_price_usd"`
	Seconds  int     `json:"seconds"`
	Note     string  `json:"note,omitempty"`
}

// Certainty says which way an [Estimate] may be off.
type Certainty string

// The certainties.
const (
	Exactly Certainty = "exactly"
	AtLeast Certainty = "at least"
	AtMost  Certainty = "at most"
)

// Forecast sizes and prices crawls that would run one after another. It sends
// and changes nothing, and only warns of a missing key. db is nil where there is
// no database yet.
func Forecast(ctx context.Context, db *store.DB, requests []Request, options CrawlOptions) ([]Estimate, error) {
	crawlers, err := prepareAll(requests, options)
	if err != nil {
		return nil, err
	}
	if err := mentionTerms(ctx, db, options.Observer, crawlers...); err != nil {
		return nil, err
	}
	estimates := make([]Estimate, len(crawlers))
	read := func(tx *citydb.Tx) (err error) {
		for i, c := range crawlers {
			if estimates[i], err = c.forecast(tx, options.clock().Now()); err != nil {
				return err
			}
			if err := c.link().requireKey(); err != nil {
				options.warn(err.Error())
			}
		}
		return nil
	}
	if db == nil {
		return estimates, read(nil)
	}
	return estimates, tables(db).Read(ctx, read)
}

// prepareAll tells a matrix how many POIs a search before it can bring.
func prepareAll(requests []Request, options CrawlOptions) ([]crawler, error) {
	if err := options.Override.check(); err != nil {
		return nil, badSetting(err)
	}
	crawlers, coming := make([]crawler, len(requests)), 0
	for i, request := range requests {
		var err error
		if crawlers[i], err = request.prepare(options); err != nil {
			return nil, badSetting(err)
		}
		switch c := crawlers[i].(type) {
		case *placesCrawler:
			coming += c.request.Limit
		case *matrixCrawler:
			c.coming = coming
		}
	}
	return crawlers, nil
}

// expect works out the price and the time of so many requests and elements.
func (l *link) expect(count Certainty, requests, elements int, note string) Estimate {
	e := Estimate{Kind: l.kind, Source: l.source, Service: l.name, Count: count, Requests: requests, Elements: elements, Note: note}
	if l.price > 0 {
		e.Billable = max(elements, requests)
		e.Dollars = math.Round(float64(e.Billable)*l.price/10) / 100
	}
	e.Seconds = int(float64(requests) / l.options.Rate)
	if l.quota > 0 {
		e.Seconds = max(e.Seconds, elements*60/l.quota)
	}
	return e
}
