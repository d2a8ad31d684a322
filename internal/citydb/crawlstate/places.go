package crawlstate

import (
	"database/sql"
	"errors"
	"strings"
	"time"

	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/sources"
)

// Search is one crawl's look for places. Source, Region and Types identify it.
type Search struct {
	Source string
	Region geo.Box
	Types  string

	ID        int64
	StartedAt int64
}

// Tile is one query in one part of a search's box.
type Tile struct {
	ID    int64
	Query string
	Box   geo.Box
	Depth int
	Stage Stage
	// Received counts the places of its pages so far, and Token names the next page.
	Received int
	Token    string
}

// FindSearch fills in the search's ID and start, if it has been made before.
func FindSearch(tx *citydb.Tx, s Search) (Search, error) {
	err := tx.QueryRow(`SELECT id, started_at FROM place_searches WHERE source = ? AND region = ? AND types = ?`,
		s.Source, s.Region.String(), s.Types).Scan(&s.ID, &s.StartedAt)
	if errors.Is(err, sql.ErrNoRows) {
		return s, nil
	}
	return s, err
}

// StartSearch begins a search afresh with these tiles, and gives its new ID.
func StartSearch(tx *citydb.Tx, s Search, tiles []Tile) (int64, error) {
	if err := tx.Exec(`DELETE FROM place_searches WHERE id = ?`, s.ID); err != nil {
		return 0, err
	}
	id, err := tx.Insert(`INSERT INTO place_searches (source, region, types, started_at) VALUES (?, ?, ?, ?)`,
		s.Source, s.Region.String(), s.Types, s.StartedAt)
	if err != nil {
		return 0, err
	}
	return id, AddTiles(tx, id, tiles)
}

// Tiles lists a search's tiles that are at one stage, smallest first.
func Tiles(tx *citydb.Tx, search int64, stage Stage) ([]Tile, error) {
	return citydb.Collect(tx, `SELECT id, query, box, depth, state, received, token FROM place_tiles WHERE search_id = ? AND state = ? ORDER BY depth DESC, id`,
		func(t *Tile) []any {
			return []any{&t.ID, &t.Query, (*boxColumn)(&t.Box), &t.Depth, &t.Stage, &t.Received, &t.Token}
		}, search, stage)
}

// AddTiles queues tiles.
func AddTiles(tx *citydb.Tx, search int64, tiles []Tile) error {
	for _, t := range tiles {
		err := tx.Exec(`INSERT INTO place_tiles (search_id, query, box, depth, state, received, token) VALUES (?, ?, ?, ?, ?, 0, '')`,
			search, t.Query, t.Box.String(), t.Depth, Pending)
		if err != nil {
			return err
		}
	}
	return nil
}

// SaveTile records a pending tile's progress and queues its parts, if any, unless
// another crawl has finished it.
func SaveTile(tx *citydb.Tx, search int64, t Tile, parts []Tile) error {
	saved, err := tx.Changes(`UPDATE place_tiles SET state = ?, received = ?, token = ? WHERE id = ? AND state = ?`,
		t.Stage, t.Received, t.Token, t.ID, Pending)
	if saved == 0 {
		return err
	}
	return AddTiles(tx, search, parts)
}

// AddCandidates keeps what a search found, each id once.
func AddCandidates(tx *citydb.Tx, search int64, candidates []sources.Candidate) error {
	for _, c := range candidates {
		err := tx.Exec(`INSERT OR REPLACE INTO place_candidates VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`, search, c.ID, c.Name,
			c.Location.Lat, c.Location.Lon, strings.Join(c.Types, "\n"), c.Score, c.OpeningHours, c.Wikidata, time.Now().Unix())
		if err != nil {
			return err
		}
	}
	return nil
}

// Candidates lists what a search found, by falling score and then by id.
func Candidates(tx *citydb.Tx, search int64) ([]sources.Candidate, error) {
	var all []sources.Candidate
	err := tx.Each(`SELECT id, name, lat, lon, types, score, opening_hours, wikidata FROM place_candidates WHERE search_id = ? ORDER BY score DESC, id`,
		func(rows *sql.Rows) error {
			var c sources.Candidate
			var types string
			err := rows.Scan(&c.ID, &c.Name, &c.Location.Lat, &c.Location.Lon, &types, &c.Score, &c.OpeningHours, &c.Wikidata)
			c.Types = strings.Split(types, "\n")
			all = append(all, c)
			return err
		}, search)
	return all, err
}

// FetchTimes says when each of a search's places was fetched, which for a resumed or reused search is before it is stored.
func FetchTimes(tx *citydb.Tx, search int64) (map[string]int64, error) {
	times := map[string]int64{}
	return times, tx.Each(`SELECT id, fetched_at FROM place_candidates WHERE search_id = ?`, func(rows *sql.Rows) error {
		var id string
		var at int64
		err := rows.Scan(&id, &at)
		times[id] = at
		return err
	}, search)
}
