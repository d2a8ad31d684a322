package citydb

import (
	"cmp"
	"database/sql/driver"
	"fmt"
	"maps"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb/facts"
	"tourkit/internal/sources"
)

// MovedMeters is how far a POI may shift and keep its travel times.
const MovedMeters = 50

// Outcome is what a ledger's records make of the POIs. Its lists are sorted, and have the ids from before.
type Outcome struct {
	// Removed are the POIs that no source lists any more, and Moved those that shift by over [MovedMeters].
	Removed, Moved []string
	// Unnamed are those that stay, though the only source with a name for them has gone.
	Unnamed []string
	// Renamed gives the new id of each POI that has become, or ceased to be, one with another source's.
	Renamed map[string]string
	// Changed is set if any POI from before is not as it was.
	Changed bool
	// TripsRemoved and BuildCleared are set by [Outcome.Save].
	TripsRemoved int
	BuildCleared bool

	*Ledger
	// shifted are the POIs that move by less.
	shifted []string
	places  []*facts.Place
	byID    map[string]*facts.Place
	// rowFor gives the row that each place carries on, by the place's id.
	rowFor map[string]*poiRow
}

// Resolve works out the POIs, and writes nothing.
func (g *Ledger) Resolve() *Outcome {
	o := &Outcome{
		Ledger: g, places: facts.Resolve(slices.Collect(maps.Values(g.records))),
		Renamed: map[string]string{}, byID: map[string]*facts.Place{}, rowFor: map[string]*poiRow{},
	}
	for _, place := range o.places {
		if o.byID[place.ID] = place; g.rows[place.ID] != nil {
			o.rowFor[place.ID] = g.rows[place.ID]
		}
	}
	for _, place := range o.places {
		var former []*poiRow
		for _, r := range place.Records {
			former = append(former, g.rowOf[r.Key])
		}
		for _, id := range place.IDs() {
			former = append(former, g.rows[id])
		}
		for _, row := range former {
			if row != nil && o.byID[row.id] == nil && o.Renamed[row.id] == "" {
				o.Renamed[row.id], o.rowFor[place.ID] = place.ID, cmp.Or(o.rowFor[place.ID], row)
			}
		}
	}
	if o.followRenames() || o.applyFigures() {
		return g.Resolve()
	}
	for _, id := range slices.Sorted(maps.Keys(g.rows)) {
		row, place := g.rows[id], o.byID[cmp.Or(o.Renamed[id], id)]
		switch {
		case place == nil:
			o.Removed = append(o.Removed, id)
		case geo.Distance(row.Location(), place.Location()) > MovedMeters:
			o.Moved = append(o.Moved, id)
		case row.Location() != place.Location():
			o.shifted = append(o.shifted, id)
		}
		if place != nil && place.Values[facts.Name] == nil && row.Values[facts.Name] != nil {
			o.Unnamed = append(o.Unnamed, id)
		}
		o.Changed = o.Changed || place == nil || place.ID != id || place.Values != row.Values
	}
	return o
}

// followRenames gives a POI's new id to its edits, if no source has the old one any more.
func (o *Outcome) followRenames() (followed bool) {
	if len(o.Renamed) == 0 {
		return false
	}
	for _, r := range o.sortedRecords() {
		if id := o.Renamed[r.ID]; id != "" && r.POI == "" && r.Source == sources.Edit {
			delete(o.records, r.Key)
			heir := o.record(facts.Key{Source: r.Source, ID: id, Role: r.Role})
			for f, origin := range r.Origins {
				if origin.Stated {
					heir.Values[f], heir.Origins[f] = r.Values[f], origin
				}
			}
			followed = true
		}
	}
	return followed
}

// requireRoom lets a city that is over the limit already shrink, or stay as large.
func (o *Outcome) requireRoom(origin string) error {
	if len(o.places) <= max(tourkit.MaxPOIs, len(o.rows)) {
		return nil
	}
	return &tourkit.InputError{
		Place: origin, Cause: fmt.Sprintf("the city would have more than the limit of %d POIs", tourkit.MaxPOIs),
		Remedy: fmt.Sprintf("take at least %d fewer from this source, or purge another", len(o.places)-tourkit.MaxPOIs),
	}
}

// Save brings the tables into line with the outcome.
func (o *Outcome) Save() error {
	for _, step := range []func() error{o.saveClaims, o.dropWithdrawnFigures, o.forgetTrips, o.removeAndRename, o.saveRows, o.saveDetails, o.restoreTrips} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// forgetTrips removes the times, of every mode and source, that led to where a POI was.
// A routed walk goes after the least shift, since routing it again costs nothing.
func (o *Outcome) forgetTrips() (err error) {
	const forget = `WITH lost AS (SELECT value FROM json_each(?)) DELETE FROM travel_times WHERE (from_poi IN lost OR to_poi IN lost)`
	if lost := slices.Concat(o.Removed, o.Moved); len(lost) > 0 {
		o.TripsRemoved, err = o.tx.Changes(forget, JSONList(lost))
	}
	if len(o.shifted) > 0 && err == nil {
		var walks int
		walks, err = o.tx.Changes(forget+` AND `+IsRouted, JSONList(o.shifted))
		o.tx.WalksToRoute = o.tx.WalksToRoute || walks > 0
	}
	return err
}

// rowCells gives the columns of pois after its id.
func rowCells(values *facts.Values, source string, load, fetchedAt int64) []driver.Value {
	cells := slices.Concat(values[:facts.Website], []driver.Value{source, load, fetchedAt})
	cells[facts.Name], cells[facts.Category] = values.Text(facts.Name), values.Text(facts.Category)
	return cells
}

func (o *Outcome) saveRows() error {
	columns := slices.Concat(facts.FieldNames[:facts.Website], provenance)
	in := o.tx.NewInserter("pois", append(slices.Clone(columns), "id")...)
	defer in.Close()
	// Only the columns that differ are set, since setting some marks the build as out of date.
	updates := o.tx.newUpdater("pois", "id")
	defer updates.close()
	for _, place := range o.places {
		load, fetchedAt := place.Main.Latest()
		cells := rowCells(&place.Values, place.Main.Source, load, fetchedAt)
		var err error
		if row := o.rowFor[place.ID]; row == nil {
			err = in.Insert(append(cells, place.ID)...)
		} else {
			var differing []string
			var values []driver.Value
			for i, stored := range rowCells(&row.Values, row.source, row.load, row.fetchedAt) {
				if stored != cells[i] {
					differing, values = append(differing, columns[i]), append(values, cells[i])
				}
			}
			err = updates.set(differing, append(values, place.ID))
		}
		if err != nil {
			return err
		}
	}
	return in.Flush()
}
