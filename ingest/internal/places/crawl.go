package places

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/area"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
	"tourkit/internal/sources"
)

// deepestRefusal is how often a tile is halved for a server that finds it too large.
const deepestRefusal = 3

// Crawl is one run of a crawl.
type Crawl struct {
	Request
	DB  *citydb.DB
	Now time.Time
	// Progress is told the tiles searched and the number known so far.
	Progress func(done, total int)
	Warn     func(message string)

	load     int64
	search   crawlstate.Search
	searched int
	// token is the last one that this run was given.
	token       string
	warnedOfCap bool
	// outside holds the ids of the places outside the box, and rejected counts the unusable.
	outside  map[string]bool
	rejected int
}

// Run searches the tiles, storing each page as it arrives. The city's POIs change
// only once every tile is searched, since the best can be in any of them.
func (c *Crawl) Run(ctx context.Context) (result Result, err error) {
	if err := c.DB.Write(ctx, c.begin); err != nil {
		return Result{}, err
	}
	c.outside = map[string]bool{}
	if err = c.work(ctx); err == nil {
		err = c.DB.Write(ctx, func(tx *citydb.Tx) error {
			candidates, err := crawlstate.Candidates(tx, c.search.ID)
			if err == nil {
				result, err = c.keepBest(tx, candidates)
			}
			return err
		})
	}
	if err != nil {
		result = Result{Counts: tourkit.Counts{Rejected: c.rejected}}
	}
	result.Outside = len(c.outside)
	return result, err
}

func (c *Crawl) begin(tx *citydb.Tx) error {
	search, tiles, fresh, err := c.plan(tx, c.Now)
	if err == nil && fresh {
		search.ID, err = crawlstate.StartSearch(tx, search, tiles)
	}
	if err != nil {
		return err
	}
	c.search = search
	return c.beginLoad(tx, true)
}

func (c *Crawl) work(ctx context.Context) error {
	for {
		var pending []crawlstate.Tile
		err := c.DB.Read(ctx, func(tx *citydb.Tx) (err error) {
			pending, err = crawlstate.Tiles(tx, c.search.ID, crawlstate.Pending)
			return err
		})
		if err != nil || len(pending) == 0 {
			return err
		}
		c.Progress(c.searched, c.searched+len(pending))
		// Every query is tried once before any goes deeper, so a bad one wastes little.
		next := slices.IndexFunc(pending, func(tile crawlstate.Tile) bool { return tile.Depth == 0 && tile.Received == 0 })
		if err := c.step(ctx, pending[max(next, 0)]); err != nil {
			return err
		}
	}
}

// step fetches and stores one page.
func (c *Crawl) step(ctx context.Context, tile crawlstate.Tile) error {
	var parts []crawlstate.Tile
	page, err := c.Source.Search(ctx, tile.Query, tile.Box, tile.Token)
	switch {
	case errors.Is(err, ErrBadToken) && tile.Token != c.token:
		// It is from an earlier run, and has expired.
		tile.Token, tile.Received = "", 0
	case errors.Is(err, ErrTooLarge) && tile.Depth < deepestRefusal && halves(tile) != nil:
		c.Warn(err.Error() + "; trying each half of the area")
		tile.Stage, parts = crawlstate.Done, halves(tile)
	case err != nil:
		return err
	default:
		parts = c.advance(&tile, page)
	}
	if tile.Stage != crawlstate.Pending {
		c.searched++
	}
	return c.DB.Write(ctx, func(tx *citydb.Tx) error {
		if err := c.keep(tx, page.Places); err != nil {
			return err
		}
		return crawlstate.SaveTile(tx, c.search.ID, tile, parts)
	})
}

// advance moves a tile on past a page. Where it has reached the source's cap, it
// returns the halves to search as well.
func (c *Crawl) advance(tile *crawlstate.Tile, page Page) (parts []crawlstate.Tile) {
	// An empty page counts too, or a server could hand out tokens for ever.
	tile.Received += max(len(page.Places), 1)
	limit := c.Source.Cap()
	capped := limit > 0 && tile.Received >= limit
	if !capped && page.Next != "" && page.Next != tile.Token {
		tile.Token, c.token = page.Next, page.Next
		return nil
	}
	tile.Stage, tile.Token = crawlstate.Done, ""
	if !capped {
		return nil
	}
	// A search that fills its cap from elsewhere would do so for every half.
	center, radius := area.Center(tile.Box), area.Radius(tile.Box)
	if slices.ContainsFunc(page.Places, func(p sources.Candidate) bool { return geo.Distance(center, p.Location) <= radius }) {
		parts = halves(*tile)
	}
	if parts == nil {
		tile.Stage = crawlstate.Incomplete
	} else if !c.warnedOfCap {
		c.warnedOfCap = true
		c.Warn(fmt.Sprintf("the search for %s reached the cap of %d results; such areas are searched again in halves, which takes more requests", tile.Query, limit))
	}
	return parts
}

func (c *Crawl) keep(tx *citydb.Tx, found []sources.Candidate) error {
	var usable []sources.Candidate
	var seen []string
	var rejects []citydb.Reject
	for _, candidate := range found {
		name := c.Name + " place " + candidate.ID
		seen = append(seen, name)
		candidate.Name = strings.TrimSpace(candidate.Name)
		if reason := fault(candidate); reason != "" {
			rejects = append(rejects, citydb.Reject{Place: citydb.Place{Name: name}, Reason: reason, Row: candidate.ID + "," + candidate.Name})
		} else if c.Box.Contains(candidate.Location) {
			usable = append(usable, candidate)
		} else {
			c.outside[candidate.ID] = true
		}
	}
	load, err := tx.ContinueLoad(c.load)
	if err != nil {
		return err
	}
	if err := load.ReplaceRejects(seen, rejects); err != nil {
		return err
	}
	c.rejected = load.Counts().Rejected
	return crawlstate.AddCandidates(tx, c.search.ID, usable)
}

func fault(candidate sources.Candidate) string {
	switch {
	case candidate.ID == "" || candidate.Name == "":
		return "no id or name"
	case !candidate.Location.Valid() || candidate.Location == geo.Point{}:
		return "no position"
	case candidate.Closed:
		return "closed for good, or not yet open"
	default:
		return ""
	}
}
