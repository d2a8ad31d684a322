package ingest

import (
	"context"
	"fmt"
	"time"

	"tourkit/geo"
	"tourkit/ingest/internal/flickr"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
	"tourkit/internal/words"
)

// Flickr asks for the geotagged photos of a box. A later crawl of the same box
// asks only for new uploads.
type Flickr struct {
	Connection
	Box geo.Box
	// Since and Until bound the upload time, ends included. Zero is no bound.
	Since, Until time.Time
}

type flickrCrawler struct {
	via     *link
	request flickr.Request
}

func (f Flickr) prepare(options CrawlOptions) (crawler, error) {
	if !f.Until.IsZero() && f.Until.Before(f.Since) {
		return nil, fmt.Errorf("since (%s) is after until (%s); swap them", f.Since.UTC().Format(time.DateOnly), f.Until.UTC().Format(time.DateOnly))
	}
	if err := checkBox(f.Box); err != nil {
		return nil, err
	}
	via, err := newLink(flickrService, f.Connection, options)
	return &flickrCrawler{via, flickr.Request{Box: f.Box, Since: f.Since, Until: f.Until}}, err
}

// checkBox holds a box made in code to the rules for one that is typed.
func checkBox(box geo.Box) error {
	_, err := geo.ParseBox(box.String())
	return err
}

func (c *flickrCrawler) link() *link { return c.via }

func (c *flickrCrawler) forecast(tx *citydb.Tx, now time.Time) (Estimate, error) {
	requests, err := flickr.Forecast(tx, c.request, now)
	if requests == 0 {
		return c.via.expect(Exactly, 0, 0, "Earlier crawls cover these upload dates."), err
	}
	return c.via.expect(AtLeast, requests, 0, "Only Flickr knows how many photos there are: allow about one request for every 200."), err
}

func (c *flickrCrawler) run(ctx context.Context, db *citydb.DB, now time.Time) (CrawlResult, error) {
	warn := c.via.observer.warn
	if c.via.options.Rate > 1 && c.via.base == flickr.BaseURL {
		warn("Flickr disables keys that make more than 3,600 calls an hour, which is a rate of 1")
	}
	crawl := flickr.Crawl{
		Client: flickr.Client{Web: c.via.client, Base: c.via.base, Key: c.via.options.Key},
		DB:     db, Request: c.request, Now: now, Progress: c.via.progress,
	}
	done, err := crawl.Run(ctx)
	result := newPhotosResult(done.Tally, done.Held, c.via.observer)
	for _, slice := range done.Incomplete {
		result.Incomplete = append(result.Incomplete, IncompleteSlice{
			Box: slice.Box.String(), UploadedAt: slice.From, UploadedUntil: slice.To, Estimate: slice.Estimate, Withheld: flickr.Withheld(slice),
		})
		warn("a slice is incomplete: " + whyIncomplete(slice))
	}
	if err == nil && result.isEmpty() {
		warn("Flickr gave no photos; check the dates, and that the box is west,south,east,north")
	}
	return result, err
}

func whyIncomplete(slice crawlstate.Slice) string {
	if flickr.Withheld(slice) {
		return fmt.Sprintf("Flickr counts %s uploaded from %s to %s in box %s, and gave none; the next crawl asks again",
			words.Plural(int(slice.Estimate), "photo"), flickr.Instant(slice.From), flickr.Instant(slice.To), slice.Box)
	}
	return fmt.Sprintf("about %s photos were uploaded at %s in box %s, and Flickr gives only 4,000 of one second and one spot",
		words.Count(slice.Estimate), flickr.Instant(slice.From), slice.Box)
}
