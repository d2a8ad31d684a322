package commons

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/photos"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
	"tourkit/internal/sources"
)

// Result is what a crawl did, also where it ended early.
type Result struct {
	photos.Tally
	// Held counts all the database's photos from Commons.
	Held int
	// Incomplete lists the tiles that are full and too small to halve.
	Incomplete []crawlstate.FileTile
}

// Crawl is one run of a crawl.
type Crawl struct {
	Client Client
	DB     *citydb.DB
	Box    geo.Box
	// Progress is told the files described and the number listed so far.
	Progress func(done, total int)

	writer    photos.Writer
	described int
	result    Result
}

// Run carries on an unfinished crawl of the box, or else lists it afresh. Each
// reply is stored in one transaction with the crawl's position, so a run can end
// at any moment.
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
	load, err := tx.BeginLoad(citydb.LoadInfo{
		Kind: tourkit.KindPhotos, Source: sources.Commons, Origin: c.Client.Base, Crawled: true, Settings: map[string]string{"bbox": c.Box.String()},
	})
	if err != nil {
		return err
	}
	c.writer = photos.Writer{DB: c.DB, Load: load.ID}
	if left, err := crawlstate.FileProgress(tx, c.Box); err != nil || left.Unfinished() {
		return err
	}
	first, err := FirstTiles(c.Box)
	if err != nil {
		return err
	}
	return crawlstate.StartFileCrawl(tx, c.Box, first)
}

// work describes files as soon as they fill a request, so that a crawl that is
// stopped early has photos to show.
func (c *Crawl) work(ctx context.Context) error {
	for {
		var tiles []crawlstate.FileTile
		var files map[int64]geo.Point
		err := c.DB.Read(ctx, func(tx *citydb.Tx) (err error) {
			if tiles, err = crawlstate.FileTiles(tx, c.Box, crawlstate.Pending, 1); err == nil {
				files, err = crawlstate.PendingFiles(tx, c.Box)
			}
			return err
		})
		if err != nil || len(tiles)+len(files) == 0 {
			return err
		}
		c.Progress(c.described, c.described+len(files))
		if len(files) >= batchSize || len(tiles) == 0 {
			err = c.describe(ctx, files)
		} else {
			err = c.list(ctx, tiles[0])
		}
		if err != nil {
			return err
		}
	}
}

func (c *Crawl) list(ctx context.Context, tile crawlstate.FileTile) error {
	hits, partial, err := c.Client.list(ctx, tile.Box)
	if err != nil {
		return err
	}
	parts, files := advance(&tile, len(hits), partial), map[int64]geo.Point{}
	var rejects []photos.Verdict[hit]
	for _, h := range hits {
		if reason := photos.PositionFault(h.Point, c.Box); reason != "" {
			rejects = append(rejects, photos.Verdict[hit]{Name: fileName(h.PageID), Record: h, Reason: reason})
		} else {
			files[h.PageID] = h.Point
		}
	}
	return photos.Save(ctx, &c.writer, rejects, func(tx *citydb.Tx) error {
		if err := crawlstate.AddFiles(tx, c.Box, files); err != nil {
			return err
		}
		return crawlstate.SaveFileTile(tx, tile, parts)
	})
}

// describe asks for the details of the first of the files.
func (c *Crawl) describe(ctx context.Context, files map[int64]geo.Point) error {
	records, err := c.Client.describe(ctx, slices.Sorted(maps.Keys(files))[:min(len(files), batchSize)])
	if err != nil {
		return err
	}
	verdicts, ids := make([]photos.Verdict[record], len(records)), make([]int64, len(records))
	for i, r := range records {
		photo, reason := r.photo(files[r.PageID])
		verdicts[i], ids[i] = photos.Verdict[record]{Name: fileName(r.PageID), Record: r, Photo: photo, Reason: reason}, r.PageID
	}
	c.described += len(records)
	return photos.Save(ctx, &c.writer, verdicts, func(tx *citydb.Tx) error { return crawlstate.FinishFiles(tx, ids) })
}

func fileName(pageID int64) string { return fmt.Sprintf("commons file %d", pageID) }

func (c *Crawl) sumUp(tx *citydb.Tx) (err error) {
	if c.result.Held, err = tx.CountPhotosFrom(sources.Commons); err == nil {
		c.result.Incomplete, err = crawlstate.FileTiles(tx, c.Box, crawlstate.Incomplete, -1)
	}
	return err
}
