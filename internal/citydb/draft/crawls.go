package draft

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"tourkit/internal/citydb"
)

// ownCrawls is the crawled loads of one database that the other lacks.
func ownCrawls(one, other string) string {
	return fmt.Sprintf(`(SELECT * FROM %s.loads WHERE crawled AND (id, source, kind, started_at) NOT IN (SELECT id, source, kind, started_at FROM %s.loads))`, one, other)
}

// spareTravel exists in drafts alone. It holds the travel times of earlier drafts until both
// of their POIs are in the city, where they were when the time was crawled.
const spareTravel = `CREATE TABLE IF NOT EXISTS main.spare_travel (
	from_poi, to_poi, mode, duration_s, distance_m, estimated, source, load_id, fetched_at,
	from_lat, from_lon, from_source, to_lat, to_lon, to_source)`

// carryCrawls adds to a fresh copy of the city what was crawled for the last draft. Places
// need no more than their search, from which the crawl picks them again.
func carryCrawls(tx *citydb.Tx, lastDraft string, maxLoss float64) (search bool, err error) {
	if err := tx.Exec(`ATTACH ? AS last`, lastDraft); err != nil {
		return false, err
	}
	var sound bool
	err = tx.QueryRow(`SELECT count(*) <= ? * (SELECT count(*) FROM main.pois) FROM main.pois
		WHERE id NOT IN (SELECT id FROM last.pois) AND source IN (SELECT source FROM `+ownCrawls("last", "main")+` WHERE kind = 'pois')`, maxLoss).Scan(&sound)
	if err == nil && sound {
		search, err = carryPosition(tx, `kind = 'pois'`, "place_searches", "place_tiles", "place_candidates")
	}
	_, flickrErr := carryPosition(tx, `source = 'flickr'`, "flickr_slices")
	_, commonsErr := carryPosition(tx, `source = 'commons'`, "commons_tiles", "commons_files")
	return search, cmp.Or(err, flickrErr, commonsErr, carryLoads(tx))
}

// carryPosition copies the tables that say how far the crawl of some loads has got, unless the city itself has been crawled since.
func carryPosition(tx *citydb.Tx, loads string, tables ...string) (ahead bool, err error) {
	err = tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM ` + ownCrawls("last", "main") + ` WHERE ` + loads + `)
		AND NOT EXISTS (SELECT 1 FROM ` + ownCrawls("main", "last") + ` WHERE ` + loads + `)`).Scan(&ahead)
	if err == nil && ahead {
		err = replaceTables(tx, "last", tables)
	}
	return ahead, err
}

func carryLoads(tx *citydb.Tx) error {
	// The city may have given the same ids to other loads.
	err := tx.Exec(`CREATE TEMP TABLE carried (old INTEGER PRIMARY KEY, new INTEGER);
		INSERT INTO carried SELECT id, row_number() OVER (ORDER BY id) + ifnull((SELECT seq FROM main.sqlite_sequence WHERE name = 'loads'), 0) FROM ` + ownCrawls("last", "main"))
	if err != nil {
		return err
	}
	return cmp.Or(
		carryRows(tx, "loads", "id", "TRUE"),
		carryRows(tx, "rejects", "load_id", "TRUE"),
		carryRows(tx, "photos", "load_id", `NOT EXISTS (SELECT 1 FROM main.photos p WHERE p.id = t.id AND p.fetched_at > t.fetched_at)`),
		tx.Exec(`UPDATE main.city SET stale = 1 WHERE changes() > 0`),
		carryTravel(tx))
}

// carryRows copies the rows of the carried loads, t, that meet a condition.
func carryRows(tx *citydb.Tx, table, loadColumn, condition string) error {
	columns, err := columnsOf(tx, table)
	if err != nil {
		return err
	}
	others := slices.DeleteFunc(columns, func(column string) bool { return column == quoted(loadColumn) })
	return tx.Exec(fmt.Sprintf(`INSERT OR REPLACE INTO main.%[1]s (%[2]s, %[3]s) SELECT c.new, t.%[4]s FROM last.%[1]s t CROSS JOIN carried c ON c.old = t.%[2]s WHERE %[5]s`,
		table, loadColumn, strings.Join(others, ", "), strings.Join(others, ", t."), condition))
}

func carryTravel(tx *citydb.Tx) error {
	if err := tx.Exec(spareTravel + `; INSERT INTO main.spare_travel
		SELECT from_poi, to_poi, mode, duration_s, distance_m, estimated, t.source, c.new, t.fetched_at, a.lat, a.lon, a.source, b.lat, b.lon, b.source
		FROM last.travel_times t JOIN carried c ON c.old = t.load_id JOIN last.pois a ON a.id = from_poi JOIN last.pois b ON b.id = to_poi`); err != nil {
		return err
	}
	var earlier bool
	if err := tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM last.sqlite_schema WHERE name = 'spare_travel')`).Scan(&earlier); err != nil || !earlier {
		return err
	}
	return carryRows(tx, "spare_travel", "load_id", `(from_poi, to_poi, mode, fetched_at) NOT IN (SELECT from_poi, to_poi, mode, fetched_at FROM main.spare_travel)`)
}

// RestoreTravel gives the draft's POIs the travel times that were crawled for them in earlier
// drafts. Like a crawl's answers, they replace only estimates and the times routed along streets.
func (d *Draft) RestoreTravel(ctx context.Context) error {
	return d.Write(ctx, func(tx *citydb.Tx) error {
		// 0.0004° is up to 45 m, within which a POI does not count as moved.
		return tx.Exec(spareTravel + `; INSERT INTO travel_times (from_poi, to_poi, mode, duration_s, distance_m, estimated, source, load_id, fetched_at)
			SELECT from_poi, to_poi, mode, duration_s, distance_m, estimated, t.source, t.load_id, t.fetched_at
			FROM spare_travel t JOIN pois a ON a.id = from_poi JOIN pois b ON b.id = to_poi
			WHERE max(abs(a.lat - from_lat), abs(a.lon - from_lon), abs(b.lat - to_lat), abs(b.lon - to_lon)) < 0.0004 ORDER BY t.fetched_at DESC
			ON CONFLICT DO UPDATE SET (duration_s, distance_m, estimated, source, load_id, fetched_at) =
				(excluded.duration_s, excluded.distance_m, excluded.estimated, excluded.source, excluded.load_id, excluded.fetched_at)
			WHERE estimated OR source = 'osm'`)
	})
}

// PurgeSpares removes from a draft the spare travel times that a purge of some sources, a JSON list, covers.
func PurgeSpares(ctx context.Context, draft *citydb.DB, sources string, before int64) error {
	return draft.Write(ctx, func(tx *citydb.Tx) error {
		if err := tx.Exec(spareTravel); err != nil {
			return err
		}
		return tx.Exec(`DELETE FROM spare_travel WHERE fetched_at < ?2 AND EXISTS (SELECT 1 FROM json_each(?1) WHERE value IN (source, from_source, to_source))`, sources, before)
	})
}
