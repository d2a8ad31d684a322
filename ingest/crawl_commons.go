package ingest

import (
	"context"
	"fmt"
	"strings"
	"time"

	"tourkit/geo"
	"tourkit/ingest/internal/commons"
	"tourkit/internal/citydb"
	"tourkit/internal/words"
)

// Commons asks Wikimedia Commons for the geotagged photos of a box. It needs no
// key, but is twenty times slower without [CrawlOptions.Contact]. A later crawl
// asks for the details of only the files that are new or have moved.
type Commons struct {
	Connection
	Box geo.Box
}

type commonsCrawler struct {
	via *link
	box geo.Box
	// slowed is set where the rate is low for want of a contact.
	slowed bool
}

func (c Commons) prepare(options CrawlOptions) (crawler, error) {
	if err := checkBox(c.Box); err != nil {
		return nil, err
	}
	if _, err := commons.FirstTiles(c.Box); err != nil {
		return nil, err
	}
	anonymous := strings.TrimSpace(options.Contact) == ""
	via, err := newLink(commonsService(anonymous), c.Connection, options)
	return &commonsCrawler{via, c.Box, anonymous && options.Override.over(c.Connection).Rate == 0}, err
}

func (c *commonsCrawler) link() *link { return c.via }

func (c *commonsCrawler) warnOfPace() {
	switch {
	case c.slowed:
		c.via.observer.warn(fmt.Sprintf("Wikimedia allows 10 requests a minute to a client that gives no contact, and 200 to one that does; put your email address in %s",
			c.via.options.Spell.Name(commons.ContactSetting)))
	case c.via.options.Rate > commons.Rate && c.via.base == commons.BaseURL:
		c.via.observer.warn("Wikimedia may block a client that makes more than 200 requests a minute, which is a rate of about 3")
	}
}

func (c *commonsCrawler) forecast(tx *citydb.Tx, _ time.Time) (Estimate, error) {
	c.warnOfPace()
	requests, err := commons.Forecast(tx, c.box)
	return c.via.expect(AtLeast, requests, 0, "Only Commons knows how many photos there are: allow about one request for every 35 new ones."), err
}

func (c *commonsCrawler) run(ctx context.Context, db *citydb.DB, _ time.Time) (CrawlResult, error) {
	c.warnOfPace()
	crawl := commons.Crawl{Client: commons.Client{Web: c.via.client, Base: c.via.base}, DB: db, Box: c.box, Progress: c.via.progress}
	done, err := crawl.Run(ctx)
	result := newPhotosResult(done.Tally, done.Held, c.via.observer)
	for _, tile := range done.Incomplete {
		result.Incomplete = append(result.Incomplete, IncompleteSlice{Box: tile.Box.String(), Estimate: int64(tile.Files)})
		c.via.observer.warn(fmt.Sprintf("a slice is incomplete: box %s holds %s files or more, and Commons lists at most 500 of one spot", tile.Box, words.Count(tile.Files)))
	}
	if err == nil && result.isEmpty() {
		c.via.observer.warn("Commons gave no photos; check that the box is west,south,east,north")
	}
	return result, err
}
