package citydb

import (
	"cmp"
	"database/sql"
	"database/sql/driver"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"tourkit/internal/citydb/facts"
	"tourkit/internal/sources"
)

// Ledger holds what every source says of the city's places. Each change of POIs opens
// one, changes its records, and saves it, which works the table pois out again.
type Ledger struct {
	tx      *Tx
	now     int64
	records map[facts.Key]*facts.Record
	// stored and rows are as the tables had them.
	stored map[facts.Key]*facts.Record
	rows   map[string]*poiRow
	// rowOf gives the row that each record was part of.
	rowOf map[facts.Key]*poiRow
	// figures are by load, and then in their files' order. Those from before figuresFrom have been withdrawn.
	figures     []figureLoad
	figuresFrom int64
}

// poiRow is a POI with its details, as the tables have it.
type poiRow struct {
	id string
	facts.Values
	source          string
	load, fetchedAt int64
}

// OpenLedger reads the records, and adds to them what has been done to pois by hand.
func (tx *Tx) OpenLedger() (*Ledger, error) {
	g := &Ledger{
		tx: tx, now: time.Now().Unix(), records: map[facts.Key]*facts.Record{},
		stored: map[facts.Key]*facts.Record{}, rows: map[string]*poiRow{}, rowOf: map[facts.Key]*poiRow{},
	}
	if err := cmp.Or(g.readClaims(), g.readRows(), g.readFigures()); err != nil {
		return nil, err
	}
	parts := map[string][]*facts.Record{}
	for key, r := range g.records {
		if g.stored[key] = new(*r); g.rows[r.POI] != nil {
			parts[r.POI] = append(parts[r.POI], r)
		} else if r.POI != "" {
			// The POI was deleted by hand, and returns only with its source's next load.
			delete(g.records, key)
		}
	}
	for id, row := range g.rows {
		if parts[id] == nil {
			g.adopt(row)
		} else {
			g.noteEdits(row, parts[id])
		}
	}
	for key, r := range g.records {
		g.rowOf[key] = g.rows[r.POI]
	}
	return g, nil
}

func (g *Ledger) record(key facts.Key) *facts.Record {
	if g.records[key] == nil {
		g.records[key] = &facts.Record{Key: key}
	}
	return g.records[key]
}

// plain gives a cell's value as [facts.Values] has it.
func plain(cell driver.Value) driver.Value {
	if blob, isBlob := cell.([]byte); isBlob {
		cell = string(blob)
	}
	if cell == "" {
		return nil
	}
	return cell
}

func (g *Ledger) readClaims() error {
	return g.tx.Each(`SELECT source, source_id, role, field, value, ifnull(load_id, 0), fetched_at, ifnull(poi_id, ''), in_use FROM poi_claims`, func(rows *sql.Rows) error {
		var key facts.Key
		var field, poi string
		var value any
		origin := facts.Origin{Stated: true}
		if err := rows.Scan(&key.Source, &key.ID, &key.Role, &field, &value, &origin.Load, &origin.FetchedAt, &poi, &origin.InUse); err != nil {
			return err
		}
		if f := slices.Index(facts.FieldNames[:], field); f >= 0 {
			r := g.record(key)
			r.POI, r.Values[f], r.Origins[f] = poi, plain(value), origin
		}
		return nil
	})
}

func (g *Ledger) readRows() error {
	query := fmt.Sprintf(`SELECT p.id, p.source, p.load_id, p.fetched_at, p.%s, d.%s FROM pois p LEFT JOIN poi_details d ON d.poi_id = p.id`,
		strings.Join(facts.FieldNames[:facts.Website], ", p."), strings.Join(facts.FieldNames[facts.Website:facts.Names], ", d."))
	return g.tx.Each(query, func(rows *sql.Rows) error {
		row := new(poiRow)
		cells := []any{&row.id, &row.source, &row.load, &row.fetchedAt}
		var values [facts.Names]any
		for f := range values {
			cells = append(cells, &values[f])
		}
		err := rows.Scan(cells...)
		for f, cell := range values {
			row.Values[f] = plain(cell)
		}
		g.rows[row.id] = row
		return err
	})
}

// adopt takes a row that was inserted by hand as its source's listing.
func (g *Ledger) adopt(row *poiRow) {
	r := g.record(facts.Key{Source: row.source, ID: row.id, Role: facts.Listing})
	r.POI = row.id
	for f := range facts.Names {
		if row.Values[f] != nil {
			r.Set(f, row.Values[f], row.load, row.fetchedAt)
		}
	}
}

// noteEdits records each cell that differs from the claim in use.
func (g *Ledger) noteEdits(row *poiRow, parts []*facts.Record) {
	slices.SortFunc(parts, facts.Compare)
	row.Values[facts.Names], _ = facts.Choose(parts, facts.Names)
	row.Values[facts.OtherIDs], _ = facts.Choose(parts, facts.OtherIDs)
	for f := range facts.Names {
		if written, _ := facts.Choose(parts, f); written == row.Values[f] {
			continue
		}
		for _, r := range parts {
			if r.Source == sources.Edit && r.Role == facts.Correction {
				r.Unset(f)
			}
		}
		// An edit back to what the sources say ends the earlier one.
		if given, _ := facts.Choose(parts, f); given != row.Values[f] {
			edit := g.record(facts.Key{Source: sources.Edit, ID: row.id, Role: facts.Correction})
			edit.POI = row.id
			edit.Set(f, row.Values[f], 0, g.now)
		}
	}
	if !slices.ContainsFunc(parts, func(r *facts.Record) bool { return r.Source == row.source }) {
		g.relabel(row, parts)
	}
}

// relabel follows an edit of a POI's source.
func (g *Ledger) relabel(row *poiRow, parts []*facts.Record) {
	for _, r := range slices.Backward(parts) {
		if r.ID == row.id && r.Role == facts.Listing {
			delete(g.records, r.Key)
			r.Source = row.source
			g.records[r.Key] = r
			return
		}
	}
}

// Withdraw drops the records of some sources that were last fetched before a time.
// It counts the facts that go other than with a whole POI.
func (g *Ledger) Withdraw(names []string, before int64) (lost int, outcome *Outcome) {
	var gone []*facts.Record
	for key, r := range g.records {
		if _, fetchedAt := r.Latest(); slices.Contains(names, key.Source) && fetchedAt < before {
			gone = append(gone, r)
			delete(g.records, key)
		}
	}
	if slices.Contains(names, sources.File) {
		g.figures, g.figuresFrom = slices.DeleteFunc(g.figures, func(l figureLoad) bool { return l.at < before }), before
	}
	outcome = g.Resolve()
	for _, r := range gone {
		if _, withPOI := slices.BinarySearch(outcome.Removed, r.POI); withPOI {
			continue
		}
		for _, origin := range r.Origins {
			if origin.Stated {
				lost++
			}
		}
	}
	return lost, outcome
}

func (g *Ledger) sortedRecords() []*facts.Record {
	return slices.SortedFunc(maps.Values(g.records), func(a, b *facts.Record) int {
		return cmp.Or(strings.Compare(a.Source, b.Source), strings.Compare(a.ID, b.ID), strings.Compare(string(a.Role), string(b.Role)))
	})
}

// saveClaims writes the records that have changed.
func (g *Ledger) saveClaims() error {
	remove := g.tx.newStatement(`DELETE FROM poi_claims WHERE (source, source_id, role) =`, "(?, ?, ?)", "")
	defer remove.Close()
	for key, stored := range g.stored {
		if r := g.records[key]; r == nil || *r != *stored {
			if err := runOnce(remove, key.Source, key.ID, string(key.Role)); err != nil {
				return err
			}
		}
	}
	in := g.tx.NewInserter("poi_claims", "source", "source_id", "role", "field", "value", "load_id", "fetched_at", "poi_id", "in_use")
	defer in.Close()
	for _, r := range g.sortedRecords() {
		if stored := g.stored[r.Key]; stored != nil && *r == *stored {
			continue
		}
		source, id, role, poi := driver.Value(r.Source), driver.Value(r.ID), driver.Value(string(r.Role)), OrNull(r.POI)
		for f, origin := range r.Origins {
			if !origin.Stated {
				continue
			}
			if err := in.Insert(source, id, role, facts.FieldNames[f], r.Values[f], OrNull(origin.Load), origin.FetchedAt, poi, origin.InUse); err != nil {
				return err
			}
		}
	}
	return in.Flush()
}
