// Package diff says what changed between two states of a city. It writes nothing.
package diff

import (
	"cmp"
	"context"
	"errors"

	"tourkit"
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

// Files compares two databases of any release, and changes neither: an older one is read through a temporary copy.
func Files(ctx context.Context, oldPath, newPath string) (diff *Diff, err error) {
	read := func(path string, work func(*store.Snapshot) error) error {
		db, err := store.Open(ctx, path, store.Options{ReadOnly: true, KeepFormat: true})
		if err != nil {
			return err
		}
		return errors.Join(db.Read(ctx, work), db.Close())
	}
	err = read(oldPath, func(before *store.Snapshot) error {
		return read(newPath, func(after *store.Snapshot) (err error) {
			diff, err = Compare(before, after)
			return err
		})
	})
	return diff, err
}

// Compare reads two snapshots side by side. Its memory does not grow with the photos.
func Compare(before, after *store.Snapshot) (*Diff, error) {
	if before == nil || after == nil {
		return nil, &tourkit.SettingError{Cause: "there is no snapshot", Remedy: "take one of each city with DB.Read"}
	}
	both := pair{(*citydb.Tx)(before), (*citydb.Tx)(after)}
	d := &Diff{}
	err := cmp.Or(d.comparePOIs(both),
		both.rows(&d.Photos, "photos", "id", "user_id", "taken_at", "lat", "lon", "accuracy", "given_poi", "given_sequence", "stay_s", "photo_count"),
		both.rows(&d.Sequences, "sequences", "id", "user_id", "started_at", "ended_at", "photos", "dropped_reason",
			`(SELECT group_concat(poi_id || ' ' || arrived_at || ' ' || departed_at) FROM visits WHERE sequence_id = sequences.id)`),
		both.rows(&d.Feeds, "transit_feeds", "name", "timetable"),
		both.travel(&d.TravelTimes),
		both.total(&d.ValidSequences, `SELECT count(*) FROM sequences WHERE dropped_reason IS NULL`),
		both.total(&d.StreetMeters, `SELECT ifnull((SELECT CAST(round(length_m) AS INTEGER) FROM streets), 0)`))
	if err != nil {
		return nil, err
	}
	d.Same = len(d.POIs.Added)+len(d.POIs.Removed)+len(d.POIs.Changed)+len(d.Ranks)+len(d.Settings) == 0 &&
		!d.Photos.Differ() && !d.Sequences.Differ() && !d.TravelTimes.Differ() && !d.Feeds.Differ() && d.StreetMeters.Old == d.StreetMeters.New
	return d, nil
}
