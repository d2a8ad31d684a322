// Package diff says what changed between two states of a city. It writes nothing.
package diff

import (
	"cmp"
	"context"
	"errors"

	"tourkit/internal/citydb"
	"tourkit/store"
)

// Diff is what turns an old city into a new one.
type Diff struct {
	// Same is set where none of the rest shows a change.
	Same bool `json:"same"`
	POIs POIs `json:"pois"`
	// Ranks lists the POIs of both whose popularity or rank differs, by the better of their two ranks.
	Ranks  []Rank `json:"ranks"`
	Photos Rows   `json:"photos"`
	// A sequence has changed if its times, its visits or its reason to be dropped have.
	Sequences      Rows  `json:"sequences"`
	ValidSequences Total `json:"valid_sequences"`
	// TravelTimes is of all modes.
	TravelTimes  Rows  `json:"travel_times"`
	StreetMeters Total `json:"streets_m"`
	// Feeds is the timetables of public transport.
	Feeds Rows `json:"feeds"`
	// Settings lists those of the build, and the travel mode, that differ.
	Settings []Change `json:"settings"`
}

// Total is a figure of each city.
type Total struct {
	Old int `json:"old"`
	New int `json:"new"`
}

// Rows counts a table's rows, which are paired by their keys. When and from where a row was fetched is not compared.
type Rows struct {
	Total
	Added   int `json:"added"`
	Removed int `json:"removed"`
	Changed int `json:"changed"`
}

// Differ reports whether any row was added, removed or changed.
func (r Rows) Differ() bool { return r.Added+r.Removed+r.Changed > 0 }

// Change is a field's two values, as text. An empty one is no value.
type Change struct {
	Field string `json:"field"`
	Old   string `json:"old"`
	New   string `json:"new"`
}

// Files compares two databases of any release, and changes neither: an older one is read
// through a temporary copy. Its memory does not grow with the photos.
func Files(ctx context.Context, oldPath, newPath string) (*Diff, error) {
	read := func(path string, work func(*citydb.Tx) error) error {
		db, err := store.Open(ctx, path, store.Options{ReadOnly: true, KeepFormat: true})
		if err != nil {
			return err
		}
		return errors.Join((*citydb.DB)(db).Read(ctx, work), db.Close())
	}
	d := &Diff{}
	err := read(oldPath, func(before *citydb.Tx) error {
		return read(newPath, func(after *citydb.Tx) error { return d.compare(before, after) })
	})
	if err != nil {
		return nil, err
	}
	d.Same = len(d.POIs.Added)+len(d.POIs.Removed)+len(d.POIs.Changed)+len(d.Ranks)+len(d.Settings) == 0 && d.StreetMeters.Old == d.StreetMeters.New &&
		!d.Photos.Differ() && !d.Sequences.Differ() && !d.TravelTimes.Differ() && !d.Feeds.Differ()
	return d, nil
}

func (d *Diff) compare(before, after *citydb.Tx) error {
	if err := after.Attach(before, "old"); err != nil {
		return err
	}
	total := func(total *Total, query string) error {
		return cmp.Or(before.QueryRow(query).Scan(&total.Old), after.QueryRow(query).Scan(&total.New))
	}
	return cmp.Or(d.comparePOIs(before, after), d.compareTables(after),
		total(&d.ValidSequences, `SELECT count(*) FROM sequences WHERE dropped_reason IS NULL`),
		total(&d.StreetMeters, `SELECT ifnull((SELECT CAST(round(length_m) AS INTEGER) FROM streets), 0)`))
}
