package flickr

import (
	"context"
	"errors"
	"slices"
	"time"

	"tourkit"
	"tourkit/ingest/internal/photos"
	"tourkit/ingest/internal/web"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
	"tourkit/internal/sources"
)

// Result is what a crawl did, also where it ended early.
type Result struct {
	photos.Tally
	// Held counts all the database's photos from Flickr.
	Held int
	// Incomplete lists the slices, of this crawl or earlier ones, that hold more
	// photos than Flickr will give.
	Incomplete []crawlstate.Slice
}

// Crawl is one run of a crawl.
type Crawl struct {
	Client  Client
	DB      *citydb.DB
	Request Request
	Now     time.Time
	// Progress is told the photos received and the number expected.
	Progress func(done, total int)

	writer   photos.Writer
	received int
	result   Result
}

// Run asks for the photos that no earlier crawl of the box has covered. Each page
// is stored in one transaction with the crawl's position, so a run can end at
// any moment and the next one carries on.
func (c *Crawl) Run(ctx context.Context) (Result, error) {
	if err := c.DB.Write(ctx, c.begin); err != nil {
		return Result{}, err
	}
	err := c.work(ctx)
	if err == nil {
		err = c.DB.Write(ctx, func(tx *citydb.Tx) error { return tx.FinishLoad(c.writer.Load) })
	}
	if readErr := c.DB.Read(ctx, c.sumUp); err == nil {
		err = readErr
	}
	c.result.Tally = c.writer.Tally
	return c.result, err
}

func (c *Crawl) begin(tx *citydb.Tx) error {
	p, err := readPlan(tx, c.Request, c.Now)
	if err != nil {
		return err
	}
	for _, slice := range p.dropped {
		if err := crawlstate.ReplaceSlice(tx, c.Request.Box, slice.ID, nil); err != nil {
			return err
		}
	}
	window := c.Request.window(c.Now)
	load, err := tx.BeginLoad(citydb.LoadInfo{
		Kind: tourkit.KindPhotos, Source: sources.Flickr, Origin: c.Client.Base, Crawled: true,
		Settings: map[string]string{"bbox": c.Request.Box.String(), "since": Instant(window.from), "until": Instant(window.to)},
	})
	if err != nil {
		return err
	}
	c.writer = photos.Writer{DB: c.DB, Load: load.ID}
	return crawlstate.AddSlices(tx, c.Request.Box, p.fresh)
}

// Instant writes an upload time.
func Instant(seconds int64) string { return time.Unix(seconds, 0).UTC().Format(time.RFC3339) }

func (c *Crawl) work(ctx context.Context) error {
	for {
		var pending []crawlstate.Slice
		err := c.DB.Read(ctx, func(tx *citydb.Tx) (err error) {
			pending, err = c.slices(tx, crawlstate.Pending)
			return err
		})
		if err != nil || len(pending) == 0 {
			return err
		}
		expected := c.received
		for _, slice := range pending {
			expected += remaining(slice)
		}
		c.Progress(c.received, expected)
		if err := c.step(ctx, pending[0]); err != nil {
			return err
		}
	}
}

// slices lists the slices at one stage that lie in the request's window.
func (c *Crawl) slices(tx *citydb.Tx, stage crawlstate.Stage) ([]crawlstate.Slice, error) {
	all, err := crawlstate.Slices(tx, c.Request.Box, stage)
	window := c.Request.window(c.Now)
	return slices.DeleteFunc(all, func(slice crawlstate.Slice) bool { return !window.holds(slice) }), err
}

// step fetches and stores one page.
func (c *Crawl) step(ctx context.Context, slice crawlstate.Slice) error {
	var parts []crawlstate.Slice
	reply, err := c.fetch(ctx, slice)
	switch {
	case errors.Is(err, errTooDeep) && slice.NextPage > 1:
		parts = overflow(&slice)
	case err != nil:
		return err
	default:
		parts = advance(&slice, reply)
	}
	if parts == nil {
		c.received += len(reply.photos)
	}
	return photos.Save(ctx, &c.writer, c.judge(reply.photos), func(tx *citydb.Tx) error {
		if parts != nil {
			return crawlstate.ReplaceSlice(tx, c.Request.Box, slice.ID, parts)
		}
		return crawlstate.SaveSlice(tx, slice)
	})
}

// fetch asks a second time for a page that is empty though the count says otherwise.
func (c *Crawl) fetch(ctx context.Context, slice crawlstate.Slice) (page, error) {
	search := func() (page, error) {
		return c.Client.search(ctx, slice.Box, span{slice.From, slice.To}, slice.NextPage)
	}
	reply, err := search()
	if err != nil || len(reply.photos) > 0 || reply.total <= int64((slice.NextPage-1)*pageSize) {
		return reply, err
	}
	if again, err := search(); !errors.Is(err, web.ErrMaxRequests) {
		return again, err
	}
	return reply, nil
}

func (c *Crawl) judge(records []record) []photos.Verdict[record] {
	verdicts := make([]photos.Verdict[record], len(records))
	for i, r := range records {
		photo, reason := r.photo(c.Request.Box)
		verdicts[i] = photos.Verdict[record]{Name: "flickr photo " + string(r.ID), Record: r, Photo: photo, Reason: reason}
	}
	return verdicts
}

func (c *Crawl) sumUp(tx *citydb.Tx) (err error) {
	if c.result.Held, err = tx.CountPhotosFrom(sources.Flickr); err != nil {
		return err
	}
	incomplete, err := c.slices(tx, crawlstate.Incomplete)
	// The overlap can bring a slice up a second time.
	c.result.Incomplete = slices.CompactFunc(incomplete, func(a, b crawlstate.Slice) bool { return a.From == b.From && a.Box == b.Box })
	return err
}
