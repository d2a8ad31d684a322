package crawlstate

import (
	"database/sql"

	"tourkit/internal/citydb"
)

// EachKnownPair visits the pairs whose time, or lack of a route, is known for a
// mode. An estimate is not knowledge, and nor is a negative figure. A routed time gives way to a crawl.
func EachKnownPair(tx *citydb.Tx, mode string, visit func(from, to string)) error {
	return tx.Each(`SELECT from_poi, to_poi FROM travel_times WHERE mode = ? AND NOT estimated AND NOT `+citydb.IsRouted+`
		AND ifnull(duration_s, 0) >= 0 AND ifnull(distance_m, 0) >= 0`, func(rows *sql.Rows) error {
		var from, to string
		if err := rows.Scan(&from, &to); err != nil {
			return err
		}
		visit(from, to)
		return nil
	}, mode)
}

// ForgetDistance clears the distance of one trip, if that is stored.
func ForgetDistance(tx *citydb.Tx, from, to, mode string) error {
	return tx.Exec(`UPDATE travel_times SET distance_m = NULL WHERE from_poi = ? AND to_poi = ? AND mode = ?`, from, to, mode)
}
