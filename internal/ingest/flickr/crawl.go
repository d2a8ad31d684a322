package flickr

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"tourkit/internal/ingest/web"
	"tourkit/internal/store"
)

// Source is recorded on every crawled photo.
const Source = "flickr"

// Result is what a crawl did, also where it ended early.
type Result struct {
	store.Counts
	// Held counts all the database's photos from Flickr.
	Held int
	// Incomplete lists the slices, of this crawl or earlier ones, that hold more
	// photos than Flickr will give.
	Incomplete []store.Slice
}

// Crawl is one run of a crawl.
type Crawl struct {
	Client  Client
	DB      *store.DB
	Request Request
	Now     time.Time
	// Progress is told the photos received and the number expected.
	Progress func(done, total int)

	load     int64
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
		err = c.DB.Write(ctx, func(tx *store.Tx) error { return tx.FinishLoad(c.load) })
	}
	if readErr := c.DB.Read(ctx, c.sumUp); err == nil {
		err = readErr
	}
	return c.result, err
}

func (c *Crawl) begin(tx *store.Tx) error {
	p, err := readPlan(tx, c.Request, c.Now)
	if err != nil {
		return err
	}
	for _, slice := range p.dropped {
		if err := tx.ReplaceSlice(c.Request.Box, slice.ID, nil); err != nil {
			return err
		}
	}
	window := c.Request.window(c.Now)
	load, err := tx.BeginLoad(store.LoadInfo{
		Kind: store.KindPhotos, Source: Source, Origin: c.Client.Base, Crawled: true,
		Settings: map[string]string{"bbox": c.Request.Box.String(), "since": Instant(window.from), "until": Instant(window.to)},
	})
	if err != nil {
		return err
	}
	c.load = load.ID
	return tx.AddSlices(c.Request.Box, p.fresh)
}

// Instant writes an upload time.
func Instant(seconds int64) string { return time.Unix(seconds, 0).UTC().Format(time.RFC3339) }

func (c *Crawl) work(ctx context.Context) error {
	for {
		var pending []store.Slice
		err := c.DB.Read(ctx, func(tx *store.Tx) (err error) {
			pending, err = c.slices(tx, store.Pending)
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
func (c *Crawl) slices(tx *store.Tx, stage store.Stage) ([]store.Slice, error) {
	all, err := tx.Slices(c.Request.Box, stage)
	window := c.Request.window(c.Now)
	return slices.DeleteFunc(all, func(slice store.Slice) bool { return !window.holds(slice) }), err
}

// step fetches and stores one page.
func (c *Crawl) step(ctx context.Context, slice store.Slice) error {
	var parts []store.Slice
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
	var counts store.Counts
	err = c.DB.Write(ctx, func(tx *store.Tx) (err error) {
		if counts, err = c.keep(tx, reply.photos); err != nil {
			return err
		}
		if parts != nil {
			return tx.ReplaceSlice(c.Request.Box, slice.ID, parts)
		}
		return tx.SaveSlice(slice)
	})
	if err == nil {
		c.result.Counts = counts
	}
	return err
}

// fetch asks a second time for a page that is empty though the count says otherwise.
func (c *Crawl) fetch(ctx context.Context, slice store.Slice) (page, error) {
	reply, err := c.Client.search(ctx, slice)
	if err != nil || len(reply.photos) > 0 || reply.total <= int64((slice.NextPage-1)*pageSize) {
		return reply, err
	}
	if again, err := c.Client.search(ctx, slice); !errors.Is(err, web.ErrMaxRequests) {
		return again, err
	}
	return reply, nil
}

func (c *Crawl) keep(tx *store.Tx, records []record) (store.Counts, error) {
	load, err := tx.ContinueLoad(c.load)
	if err != nil {
		return store.Counts{}, err
	}
	var seen []string
	var rejects []store.Reject
	for _, r := range records {
		place := store.Place{Name: "flickr photo " + string(r.ID)}
		if slices.Contains(seen, place.Name) {
			continue
		}
		seen = append(seen, place.Name)
		if photo, reason := r.photo(c.Request.Box); reason != "" {
			row, _ := json.Marshal(r)
			rejects = append(rejects, store.Reject{Place: place, Reason: reason, Row: string(row)})
		} else if err := load.AddPhoto(photo, place); err != nil {
			return store.Counts{}, err
		}
	}
	if err = load.ReplaceRejects(seen, rejects); err == nil {
		err = load.Flush()
	}
	return load.Counts(), err
}

func (c *Crawl) sumUp(tx *store.Tx) (err error) {
	if c.result.Held, err = tx.CountPhotosFrom(Source); err != nil {
		return err
	}
	incomplete, err := c.slices(tx, store.Incomplete)
	// The overlap can bring a slice up a second time.
	c.result.Incomplete = slices.CompactFunc(incomplete, func(a, b store.Slice) bool { return a.From == b.From && a.Box == b.Box })
	return err
}
