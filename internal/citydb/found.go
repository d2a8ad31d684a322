package citydb

import (
	"database/sql/driver"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb/facts"
	"tourkit/internal/sources"
	"tourkit/internal/units"
)

// Assumption is what the map suggests of a POI.
type Assumption struct {
	POI, Wikidata, OpeningHours string
	Popularity, VisitMinutes    float64
}

// Found is a place that a search or an extract kept.
type Found struct {
	ID, Name, Category string
	Location           geo.Point
	// OpeningHours, Assumed and Details are nil where the search cannot tell. What its source said before then stays.
	OpeningHours *string
	Assumed      *Assumption
	Details      *tourkit.Details
	// OtherIDs go with Details.
	OtherIDs []string
	// FetchedAt is zero for now.
	FetchedAt int64
}

func (p Found) statement() *statement {
	s := &statement{id: p.ID, role: facts.Listing, fetchedAt: p.FetchedAt}
	state := func(first facts.Field, values ...driver.Value) {
		for i, value := range values {
			s.Values[first+facts.Field(i)], s.has[first+facts.Field(i)] = plain(value), true
		}
	}
	state(facts.Name, p.Name, p.Category, p.Location.Lat, p.Location.Lon)
	if p.OpeningHours != nil {
		state(facts.Hours, *p.OpeningHours)
	}
	if a := p.Assumed; a != nil {
		state(facts.Wikidata, a.Wikidata, a.Popularity, a.VisitMinutes, a.OpeningHours)
	}
	if d := p.Details; d != nil {
		state(facts.Website, d.Website, d.Wikipedia, d.Fee, d.Wheelchair, facts.EncodeNames(d.Names), facts.EncodeIDs(p.OtherIDs))
	}
	return s
}

// respellCategories gives the user's categories a search's spelling, as a file that comes after the search is given it.
func (g *Ledger) respellCategories(found []Found) {
	spellings := map[string]string{}
	for _, place := range found {
		spellings[units.CategoryKey(place.Category)] = place.Category
	}
	for _, r := range g.records {
		if r.Source != sources.File {
			continue
		}
		if spelling := spellings[units.CategoryKey(r.Text(facts.Category))]; spelling != "" && r.Values[facts.Category] != nil {
			r.Values[facts.Category] = spelling
		}
	}
}

// SaveFound stores the places that a search kept, and drops those in its box that the source's searches
// for the same types kept before. It gives the id of each place's POI, and counts those that are the source's own.
func (l *Load) SaveFound(found []Found, box geo.Box, types string) (pois []string, outcome *Outcome, err error) {
	g, err := l.tx.OpenLedger()
	if err != nil {
		return nil, nil, err
	}
	searches, err := Collect(l.tx, `SELECT id FROM loads WHERE source = ? AND settings ->> 'types' = ? ORDER BY id`,
		func(id *int64) []any { return []any{id} }, l.info.Source, types)
	if err != nil {
		return nil, nil, err
	}
	statements, kept := make([]*statement, len(found)), map[string]bool{}
	for i, place := range found {
		statements[i], kept[place.ID] = place.statement(), true
	}
	for key, r := range g.records {
		load, _ := r.Latest()
		// A search that finds nothing is more likely at fault than the city is empty.
		if _, alike := slices.BinarySearch(searches, load); alike && len(found) > 0 && key.Source == l.info.Source && !kept[key.ID] && box.Contains(r.Location()) {
			delete(g.records, key)
		}
	}
	g.respellCategories(found)
	if outcome, err = l.state(g, statements); err != nil {
		return nil, nil, err
	}
	for _, s := range statements {
		if place := outcome.byID[s.record.POI]; place.Main.Source == l.info.Source {
			l.tally(outcome, s)
		}
		pois = append(pois, s.record.POI)
	}
	return pois, outcome, nil
}
