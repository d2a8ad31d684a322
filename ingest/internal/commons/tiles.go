package commons

import (
	"fmt"
	"slices"

	"tourkit/geo"
	"tourkit/ingest/internal/area"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
)

const (
	// A search takes 100 m² to 400 km². These leave room for another reckoning of area.
	smallestTile, largestTile = 120, 300e6
	// mostTiles refuses a box the size of a large country.
	mostTiles = 1024
	// full is the length from which a list may have been cut. Commons drops some
	// hits after it has applied its cap, so that is below [listSize].
	full = 450
)

// FirstTiles cuts a box into those that a search takes, or says why it cannot.
func FirstTiles(region geo.Box) ([]geo.Box, error) {
	var tiles []geo.Box
	for boxes := area.Unwrap(region); len(boxes) > 0; boxes = boxes[1:] {
		switch size := area.SquareMetres(boxes[0]); {
		case len(tiles) > mostTiles:
			return nil, fmt.Errorf("box %s is far larger than a city; write west,south,east,north around one", region)
		case size > largestTile:
			boxes = slices.Insert(boxes, 1, area.Halve(boxes[0])...)
		case size >= smallestTile:
			tiles = append(tiles, boxes[0])
		case size > 0:
			return nil, fmt.Errorf("box %s is too small for Commons to search; make it at least 11 m each way", boxes[0])
		}
	}
	return tiles, nil
}

// advance ends a tile that listed so many files. Where there may be more, it
// returns the halves that replace it.
func advance(tile *crawlstate.FileTile, files int, partial bool) (parts []geo.Box) {
	tile.Stage, tile.Files = crawlstate.Done, files
	switch {
	case files < full && !partial:
		return nil
	case !canHalve(tile.Box):
		tile.Stage = crawlstate.Incomplete
		return nil
	}
	return area.Halve(tile.Box)
}

func canHalve(box geo.Box) bool { return area.SquareMetres(box) >= 2*smallestTile }

// Forecast gives the fewest requests that a crawl can take. tx is nil for a new database.
func Forecast(tx *citydb.Tx, region geo.Box) (requests int, err error) {
	var left crawlstate.FileCrawl
	if tx != nil {
		if left, err = crawlstate.FileProgress(tx, region); err != nil {
			return 0, err
		}
	}
	switch {
	case left.Unfinished():
		return left.PendingTiles + (left.PendingFiles+batchSize-1)/batchSize, nil
	case left.Tiles > 0:
		return left.Tiles, nil
	}
	tiles, err := FirstTiles(region)
	return len(tiles), err
}
