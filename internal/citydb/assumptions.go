package citydb

import "tourkit"

// Assumption is what the map suggests of a POI.
type Assumption struct {
	POI, Wikidata, OpeningHours string
	Popularity, VisitMinutes    float64
}

// Assume records assumptions about those of the POIs that the city has.
func (tx *Tx) Assume(assumptions []Assumption) error {
	for _, a := range assumptions {
		err := tx.Exec(`UPDATE pois SET (wikidata, assumed_popularity, assumed_visit_minutes, assumed_opening_hours) = (?2, ?3, ?4, ?5)
			WHERE id = ?1 AND (wikidata, assumed_popularity, assumed_visit_minutes, assumed_opening_hours) IS NOT (?2, ?3, ?4, ?5)`,
			a.POI, OrNull(a.Wikidata), a.Popularity, a.VisitMinutes, OrNull(a.OpeningHours))
		if err != nil {
			return err
		}
	}
	return nil
}

// Item is a POI's id with its Wikidata item, which may be empty or a list.
type Item struct{ POI, Wikidata string }

// Items lists every POI.
func (tx *Tx) Items() ([]Item, error) {
	return Collect(tx, `SELECT id, ifnull(wikidata, '') FROM pois ORDER BY id`, func(i *Item) []any { return []any{&i.POI, &i.Wikidata} })
}

// SetPopularity states a POI's popularity. The POI stays its own source's.
func (l *Load) SetPopularity(poi string, popularity float64) error {
	before, err := Collect(l.tx, `SELECT popularity FROM pois WHERE id = ?`, func(p **float64) []any { return []any{p} }, poi)
	switch {
	case err != nil || len(before) == 0:
		return err
	case before[0] == nil:
		l.Count(tourkit.Counts{Added: 1})
	case *before[0] != popularity:
		l.Count(tourkit.Counts{Updated: 1})
	default:
		l.Count(tourkit.Counts{Unchanged: 1})
		return nil
	}
	return l.tx.Exec(`UPDATE pois SET popularity = ? WHERE id = ?`, popularity, poi)
}
