package citydb

import (
	"slices"

	"tourkit/internal/citydb/facts"
	"tourkit/internal/statistics"
)

// Item is a POI's id with the other keys that name it, parted by semicolons: its Wikidata items, and its sources' ids.
type Item struct{ POI, Keys string }

// Items lists every POI.
func (tx *Tx) Items() ([]Item, error) {
	return Collect(tx, `SELECT id, ifnull(wikidata, '') || ifnull(';' || others, '') FROM pois LEFT JOIN
		(SELECT poi_id, group_concat(source_id, ';') AS others FROM (`+aliases+`) GROUP BY poi_id) ON poi_id = id ORDER BY id`,
		func(i *Item) []any { return []any{&i.POI, &i.Keys} })
}

// SetPopularity sets aside a POI's figure, from 1 to [statistics.TopPopularity], for storing.
func (l *Load) SetPopularity(poi string, popularity float64) {
	s := statement{id: poi, role: facts.Figure}
	s.Values[facts.Popularity], s.has[facts.Popularity] = popularity, true
	l.figures = append(l.figures, s)
}

func (l *Load) saveFigures() error {
	statements := l.figures
	if l.figures = nil; len(statements) == 0 {
		return nil
	}
	g, err := l.tx.OpenLedger()
	if err != nil {
		return err
	}
	loads, err := Collect(l.tx, `SELECT id FROM loads WHERE kind = ?`, func(id *int64) []any { return []any{id} }, l.info.Kind)
	if err != nil {
		return err
	}
	given := map[string]bool{}
	for _, s := range statements {
		given[s.id] = true
	}
	// An earlier figure may be under another of the POI's ids or, from an earlier format, in a listing.
	for _, r := range g.records {
		if given[r.POI] && slices.Contains(loads, r.Origins[facts.Popularity].Load) && (r.ID != r.POI || r.Role != facts.Figure) {
			r.Unset(facts.Popularity)
		}
	}
	return l.stateAndTally(g, statements)
}

// Figured gives the POIs whose popularity is an imported figure, each with the one that a source states beneath it, or nil.
func (tx *Tx) Figured() (statistics.Figured, error) {
	var some bool
	if err := tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM poi_claims WHERE role = ? AND in_use)`, facts.Figure).Scan(&some); err != nil || !some {
		return nil, err
	}
	g, err := tx.OpenLedger()
	if err != nil {
		return nil, err
	}
	figured := statistics.Figured{}
	for _, place := range g.Resolve().places {
		if _, used := facts.Choose(place.Records, facts.Popularity); used != nil && used.Role == facts.Figure {
			beneath, _ := facts.Choose(slices.DeleteFunc(place.Records, func(r *facts.Record) bool { return r.Role == facts.Figure }), facts.Popularity)
			if figured[place.ID] = nil; beneath != nil {
				stated, _ := beneath.(float64)
				figured[place.ID] = &stated
			}
		}
	}
	return figured, nil
}
