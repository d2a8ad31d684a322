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
	return flows(tx, `SELECT from_poi, to_poi, trips, ifnull((SELECT visits FROM poi_stats WHERE poi_id = from_poi), trips)
		FROM `+visitPairs("b.position = a.position + 1")+`
		ORDER BY trips DESC, from_poi, to_poi LIMIT ?`, most)
}

// Pairs does so for the POIs most often visited together. Each pair is listed once, from its less visited POI.
func Pairs(tx *citydb.Tx, most int) ([]Flow, error) {
	return flows(tx, `SELECT from_poi, to_poi, trips, f.visits
		FROM `+visitPairs("b.position <> a.position")+`
		CROSS JOIN poi_stats f ON f.poi_id = from_poi CROSS JOIN poi_stats t ON t.poi_id = to_poi
		WHERE (f.visits, from_poi) < (t.visits, to_poi)
		ORDER BY trips DESC, from_poi, to_poi LIMIT ?`, most)
}

// visitPairs is a subquery that counts the valid sequences with visits a and b so placed. It stands
// in for the views, whose names an analyst's own objects may hold in a file from version 1.
func visitPairs(placed string) string {
	return `(SELECT a.poi_id AS from_poi, b.poi_id AS to_poi, count(*) AS trips FROM sequences s
		CROSS JOIN visits a ON a.sequence_id = s.id CROSS JOIN visits b ON b.sequence_id = s.id AND ` + placed + `
		WHERE s.dropped_reason IS NULL GROUP BY 1, 2
		HAVING from_poi IN (SELECT id FROM pois) AND to_poi IN (SELECT id FROM pois))`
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
