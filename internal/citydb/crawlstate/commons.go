package crawlstate

import (
	"database/sql"
	"time"

	"tourkit/geo"
	"tourkit/internal/citydb"
)

// FileTile is one search of Commons, in a part of a crawl's box.
type FileTile struct {
	ID    int64
	Box   geo.Box
	Stage Stage
	// Files is how many it last listed.
	Files int
}

// FileCrawl is how far the crawl of a box on Commons has got.
type FileCrawl struct {
	Tiles, PendingTiles, PendingFiles int
}

// Unfinished reports whether a crawl was stopped with work left.
func (c FileCrawl) Unfinished() bool { return c.Tiles > 0 && c.PendingTiles+c.PendingFiles > 0 }

// FileProgress counts the work of a region's crawl.
func FileProgress(tx *citydb.Tx, region geo.Box) (c FileCrawl, err error) {
	err = tx.QueryRow(`SELECT count(*), count(*) FILTER (WHERE state = 'pending'),
		(SELECT count(*) FROM commons_files WHERE region = ?1 AND state = 'pending') FROM commons_tiles WHERE region = ?1`,
		region.String()).Scan(&c.Tiles, &c.PendingTiles, &c.PendingFiles)
	return c, err
}

// StartFileCrawl queues a region's tiles again, or the first ones if it has none.
func StartFileCrawl(tx *citydb.Tx, region geo.Box, first []geo.Box) error {
	now := time.Now().Unix()
	queued, err := tx.Changes(`UPDATE commons_tiles SET state = 'pending', planned_at = ? WHERE region = ?`, now, region.String())
	if err != nil || queued > 0 {
		return err
	}
	return addFileTiles(tx, region.String(), first, now)
}

func addFileTiles(tx *citydb.Tx, region string, boxes []geo.Box, plannedAt int64) error {
	for _, box := range boxes {
		err := tx.Exec(`INSERT INTO commons_tiles (region, box, state, files, planned_at) VALUES (?, ?, 'pending', 0, ?)`, region, box.String(), plannedAt)
		if err != nil {
			return err
		}
	}
	return nil
}

// FileTiles lists a region's tiles that are at one stage, newest first. A limit of -1 is none.
func FileTiles(tx *citydb.Tx, region geo.Box, stage Stage, limit int) ([]FileTile, error) {
	return citydb.Collect(tx, `SELECT id, box, state, files FROM commons_tiles WHERE region = ? AND state = ? ORDER BY id DESC LIMIT ?`,
		func(t *FileTile) []any { return []any{&t.ID, (*boxColumn)(&t.Box), &t.Stage, &t.Files} }, region.String(), stage, limit)
}

// SaveFileTile records a tile's end, or puts parts in its place, unless another
// crawl has already done so.
func SaveFileTile(tx *citydb.Tx, t FileTile, parts []geo.Box) error {
	if parts == nil {
		return tx.Exec(`UPDATE commons_tiles SET state = ?, files = ? WHERE id = ?`, t.Stage, t.Files, t.ID)
	}
	type plan struct {
		region string
		at     int64
	}
	removed, err := citydb.Collect(tx, `DELETE FROM commons_tiles WHERE id = ? RETURNING region, planned_at`, func(p *plan) []any { return []any{&p.region, &p.at} }, t.ID)
	if err != nil || len(removed) == 0 {
		return err
	}
	return addFileTiles(tx, removed[0].region, parts, removed[0].at)
}

// AddFiles queues the listed files, by page id, that are new or have moved. It
// also takes over those that a crawl of another box left waiting.
func AddFiles(tx *citydb.Tx, region geo.Box, files map[int64]geo.Point) error {
	name, now := region.String(), time.Now().Unix()
	for id, point := range files {
		err := tx.Exec(`INSERT INTO commons_files VALUES (?, ?, ?, ?, 'pending', ?)
			ON CONFLICT DO UPDATE SET region = excluded.region, lat = excluded.lat, lon = excluded.lon, state = 'pending', listed_at = excluded.listed_at
			WHERE state = 'pending' OR (lat, lon) <> (excluded.lat, excluded.lon)`, id, name, point.Lat, point.Lon, now)
		if err != nil {
			return err
		}
	}
	return nil
}

// PendingFiles gives the positions, by page id, of a region's files that wait for their details.
func PendingFiles(tx *citydb.Tx, region geo.Box) (map[int64]geo.Point, error) {
	files := map[int64]geo.Point{}
	err := tx.Each(`SELECT page_id, lat, lon FROM commons_files WHERE region = ? AND state = 'pending'`, func(rows *sql.Rows) error {
		var id int64
		var point geo.Point
		err := rows.Scan(&id, &point.Lat, &point.Lon)
		files[id] = point
		return err
	}, region.String())
	return files, err
}

// FinishFiles marks files as described.
func FinishFiles(tx *citydb.Tx, pageIDs []int64) error {
	for _, id := range pageIDs {
		if err := tx.Exec(`UPDATE commons_files SET state = 'done' WHERE page_id = ?`, id); err != nil {
			return err
		}
	}
	return nil
}
