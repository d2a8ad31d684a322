package citydb

import "database/sql"

// EachKnownPair visits the pairs whose time, or lack of a route, is known for a
// mode. An estimate is not knowledge.
func (tx *Tx) EachKnownPair(mode string, visit func(from, to string)) error {
	return tx.Each(`SELECT from_poi, to_poi FROM travel_times WHERE mode = ? AND NOT estimated`, func(rows *sql.Rows) error {
		var from, to string
		if err := rows.Scan(&from, &to); err != nil {
			return err
		}
		visit(from, to)
		return nil
	}, mode)
}
