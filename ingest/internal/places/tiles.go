package places

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"tourkit/geo"
	"tourkit/ingest/internal/area"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
)

// Radii are in metres.
const (
	// largestRadius is within what every source searches at once.
	largestRadius = 40_000
	// smallestRadius and deepest end the halving of a tile that stays capped.
	smallestRadius = 100
	deepest        = 12
	// mostTiles refuses a box the size of a large country.
	mostTiles = 256
)

// Request says which places to look for, and how many to keep.
type Request struct {
	Source Source
	// Name is recorded on each POI, and Origin on the load.
	Name, Origin string
	Box          geo.Box
	// Types are in the source's own words. Empty means its usual ones.
	Types []string
	// Categories come before the source's own.
	Categories []Rule
	Limit      int
	// MaxAge is how old a finished search may be for its results to be used again.
	MaxAge time.Duration
}

// Choose sets the types and the categories from their text.
func (r *Request) Choose(types, categories []string) error {
	for _, kind := range types {
		r.Types = append(r.Types, strings.ToLower(strings.TrimSpace(kind)))
	}
	for _, text := range categories {
		rule, err := ParseRule(text)
		if err != nil {
			return err
		}
		r.Categories = append(r.Categories, rule)
	}
	return nil
}

// FirstTiles gives the searches that a new crawl starts with, or says what is
// wrong with the request.
func (r Request) FirstTiles() ([]crawlstate.Tile, error) {
	queries, err := r.Source.Queries(r.types())
	if err != nil {
		return nil, err
	}
	var tiles []crawlstate.Tile
	for boxes := area.Unwrap(r.Box); len(boxes) > 0; boxes = boxes[1:] {
		switch {
		case len(tiles) > mostTiles*len(queries):
			return nil, fmt.Errorf("box %s is far larger than a city; write west,south,east,north around one", r.Box)
		case area.Radius(boxes[0]) > largestRadius:
			boxes = slices.Insert(boxes, 1, area.Halve(boxes[0])...)
		default:
			for _, query := range queries {
				tiles = append(tiles, crawlstate.Tile{Query: query, Box: boxes[0]})
			}
		}
	}
	return tiles, nil
}

func (r Request) types() []string { return slices.Compact(slices.Sorted(slices.Values(r.Types))) }

// plan finds the search that a request continues or uses again, with its pending
// tiles. Where there is none, fresh is set and the tiles are the first ones.
func (r Request) plan(tx *citydb.Tx, now time.Time) (search crawlstate.Search, tiles []crawlstate.Tile, fresh bool, err error) {
	if search, err = crawlstate.FindSearch(tx, crawlstate.Search{Source: r.Name, Region: r.Box, Types: strings.Join(r.types(), ",")}); err != nil {
		return search, nil, false, err
	}
	tiles, err = crawlstate.Tiles(tx, search.ID, crawlstate.Pending)
	if recent := r.MaxAge > 0 && now.Sub(time.Unix(search.StartedAt, 0)) < r.MaxAge; err != nil || len(tiles) > 0 || (search.ID != 0 && recent) {
		return search, tiles, false, err
	}
	search.StartedAt = now.Unix()
	tiles, err = r.FirstTiles()
	return search, tiles, true, err
}

// Forecast gives the fewest requests that a crawl can take: one for each tile.
// tx is nil for a new database.
func (r Request) Forecast(tx *citydb.Tx, now time.Time) (requests int, err error) {
	tiles, err := r.FirstTiles()
	if tx != nil {
		_, tiles, _, err = r.plan(tx, now)
	}
	return len(tiles), err
}

// halves gives the two tiles that replace one, or nil where it is too small.
func halves(tile crawlstate.Tile) []crawlstate.Tile {
	if tile.Depth >= deepest || area.Radius(tile.Box) < smallestRadius {
		return nil
	}
	var parts []crawlstate.Tile
	for _, box := range area.Halve(tile.Box) {
		parts = append(parts, crawlstate.Tile{Query: tile.Query, Box: box, Depth: tile.Depth + 1})
	}
	return parts
}
