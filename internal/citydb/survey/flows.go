package survey

import (
	"database/sql"

	"tourkit/internal/citydb"
)

// Flow is a row of flow_moves or flow_pairs.
type Flow struct {
	From     string `json:"from_poi"`
	FromName string `json:"from_name"`
	To       string `json:"to_poi"`
	ToName   string `json:"to_name"`
	// Trips is how many of the FromTrips that include From go next to To or, for a pair, include it too.
	Trips     int `json:"trips"`
	FromTrips int `json:"from_trips"`
}

// Moves lists up to so many of the commonest moves from one POI to the next, with no names.
func Moves(tx *citydb.Tx, most int) ([]Flow, error) {
	return flows(tx, `SELECT from_poi, to_poi, trips, ifnull(from_trips, trips) FROM flow_moves
		WHERE from_poi IN (SELECT id FROM pois) AND to_poi IN (SELECT id FROM pois)
		ORDER BY trips DESC, from_poi, to_poi LIMIT ?`, most)
}

// Pairs does so for the POIs most often visited together. Each pair is listed once, from its less visited POI.
func Pairs(tx *citydb.Tx, most int) ([]Flow, error) {
	return flows(tx, `SELECT f.poi_id, other_poi, trips, poi_trips
		FROM flow_pairs f CROSS JOIN poi_stats other ON other.poi_id = other_poi
		WHERE (poi_trips, f.poi_id) < (other.visits, other_poi) AND f.poi_id IN (SELECT id FROM pois) AND other_poi IN (SELECT id FROM pois)
		ORDER BY trips DESC, f.poi_id, other_poi LIMIT ?`, most)
}

func flows(tx *citydb.Tx, query string, most int) ([]Flow, error) {
	flows := []Flow{}
	err := tx.Each(query, func(rows *sql.Rows) error {
		var f Flow
		err := rows.Scan(&f.From, &f.To, &f.Trips, &f.FromTrips)
		flows = append(flows, f)
		return err
	}, most)
	return flows, err
}
