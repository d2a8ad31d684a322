package store

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/sources"
	"tourkit/internal/suggest"
)

// Purge picks the rows to remove.
type Purge struct {
	// Source is as the tables name it. "google" includes "google-legacy".
	Source string
	// Before, unless it is zero, spares the rows that were fetched since.
	Before time.Time
	// DryRun only counts.
	DryRun bool
}

func (p Purge) sources() []string {
	if p.Source == sources.Google {
		return sources.OfGoogle
	}
	return []string{p.Source}
}

// Purged counts what a purge removes.
type Purged struct {
	POIs   int `json:"pois"`
	Photos int `json:"photos"`
	// Facts counts the values that the source gave besides those of the POIs removed: those of POIs that another source lists, and corrections that wait for one.
	Facts int `json:"facts"`
	// Unnamed counts the POIs that lose their name, and stay because another source gives their position.
	Unnamed int `json:"unnamed,omitempty"`
	// Feeds counts the timetables of public transport.
	Feeds int `json:"feeds"`
	// TravelTimes includes other sources' times to and from the POIs that go or move.
	TravelTimes int `json:"travel_times"`
	Rejects     int `json:"rejects"`
	Runs        int `json:"runs"`
	Evaluations int `json:"evaluations"`
	// Streets is set if the walking network and the basemap go.
	Streets bool `json:"streets"`
	// Build is set if the last build goes: its matches, sequences and statistics.
	Build bool `json:"build"`
}

// The conditions of a purge. ?1 is the sources, ?2 the time, and ?3 the POIs that go or move.
const (
	ofSources     = `source IN (SELECT value FROM json_each(?1))`
	purgedRows    = ofSources + ` AND fetched_at < ?2`
	purgedPOIs    = `(SELECT value FROM json_each(?3))`
	purgedTrips   = `(` + purgedRows + `) OR from_poi IN ` + purgedPOIs + ` OR to_poi IN ` + purgedPOIs
	purgedStarts  = ofSources + ` AND started_at < ?2`
	purgedRejects = `load_id IN (SELECT id FROM loads WHERE ` + purgedStarts + `)`
	// A waiting time holds the position that the source gave.
	purgedWaiting = `(` + purgedRows + `) OR dropped_by IN (SELECT id FROM loads WHERE ` + purgedStarts + `)`
	// Any result since a source's first load may rest on its rows, even on ones
	// that have been replaced. ?2 is when the results stop being suspect.
	purgedResults = `created_at >= (SELECT min(started_at) FROM loads WHERE ` + ofSources + `) AND created_at < ?2`
	// A run's copy of a POI that the city has lost is of unknown age, and may have outlived its load.
	purgedRuns = `(` + purgedResults + `) OR EXISTS (SELECT 1 FROM run_pois WHERE run_id = runs.id AND ` + ofSources + `
		AND (poi_id NOT IN (SELECT id FROM pois) OR NOT EXISTS (SELECT 1 FROM loads WHERE ` + ofSources + ` AND started_at <= runs.created_at)))`
)

// purgeTarget is the rows of one table that a purge removes.
type purgeTarget struct {
	table, where string
	args         []any
	rows         int
}

// holdsData reports whether a city that was read earlier may have some of the target's data.
// Loads count, as they stand for rows that have been replaced since.
func (t purgeTarget) holdsData() bool {
	return t.rows > 0 && slices.Contains([]string{"photos", "travel_times", "streets", "transit_feeds", "loads"}, t.table)
}

// Purge removes a source's rows and its facts of POIs, all that may rest on them, and the crawls' record
// of having fetched them. It then rewrites the file, so that no trace stays readable.
// Results from a city that was read before it can no longer be stored. Bookings stay, without the source's names and rides.
func (db *DB) Purge(ctx context.Context, p Purge) (purged Purged, err error) {
	if err := db.Read(ctx, func(s *Snapshot) error { return s.requireSource(p.Source) }); err != nil {
		return Purged{}, err
	}
	if p.DryRun {
		err = db.file().Read(ctx, func(tx *citydb.Tx) (err error) {
			plan, err := planPurge(tx, p)
			purged = plan.Purged
			return err
		})
		return purged, err
	}
	err = db.file().Write(ctx, func(tx *citydb.Tx) (err error) {
		purged, err = purge(tx, p)
		return err
	})
	if err != nil {
		return Purged{}, err
	}
	// Also when nothing was removed: an earlier purge may have been cut short.
	return purged, errors.Join(db.file().Scrub(ctx), db.purgeDraft(ctx, p))
}

// requireSource accepts any of tourkit's own sources, so that a scheduled purge
// does not fail for having nothing to remove.
func (s *Snapshot) requireSource(source string) error {
	loaded, err := s.LoadedSources()
	names := slices.Compact(slices.Sorted(slices.Values(slices.Concat(sources.All, loaded))))
	if err != nil || slices.Contains(names, source) {
		return err
	}
	return &tourkit.SettingError{Cause: fmt.Sprintf("there is no source %q", source), Remedy: suggest.Remedy(source, names, "choose one of "+strings.Join(names, ", "))}
}

// purgePlan is a purge that has changed nothing yet.
type purgePlan struct {
	Purged
	pois    *citydb.Outcome
	targets []purgeTarget
}

func planPurge(tx *citydb.Tx, p Purge) (purged purgePlan, err error) {
	before := int64(math.MaxInt64)
	if !p.Before.IsZero() {
		before = p.Before.Unix()
	}
	ledger, err := tx.OpenLedger()
	if err != nil {
		return purged, err
	}
	purged.Facts, purged.pois = ledger.Withdraw(p.sources(), before)
	purged.POIs, purged.Unnamed = len(purged.pois.Removed), len(purged.pois.Unnamed)
	count := func(table, where string, more ...any) (rows int) {
		args := append([]any{citydb.JSONList(p.sources())}, more...)
		if err == nil {
			err = tx.QueryRow(`SELECT count(*) FROM `+table+` WHERE `+where, args...).Scan(&rows)
		}
		purged.targets = append(purged.targets, purgeTarget{table, where, args, rows})
		return rows
	}
	purged.TravelTimes = count("travel_times", purgedTrips, before, citydb.JSONList(slices.Concat(purged.pois.Removed, purged.pois.Moved)))
	purged.TravelTimes += count("waiting_travel_times", purgedWaiting, before)
	purged.Feeds = count("transit_feeds", purgedRows, before)
	purged.Photos = count("photos", purgedRows, before)
	purged.Streets = count("streets", purgedRows, before) > 0
	purged.Rejects = count("rejects", purgedRejects, before)
	count("place_searches", purgedStarts, before)
	count("flickr_slices", `'flickr' IN (SELECT value FROM json_each(?1)) AND planned_at < ?2`, before)
	count("commons_tiles", `'commons' IN (SELECT value FROM json_each(?1)) AND planned_at < ?2`, before)
	count("commons_files", `'commons' IN (SELECT value FROM json_each(?1)) AND listed_at < ?2`, before)
	suspectUntil := before
	if purged.POIs+purged.Facts+purged.Photos+purged.TravelTimes+purged.Feeds > 0 || purged.Streets {
		suspectUntil = math.MaxInt64
	}
	purged.Runs = count("runs", purgedRuns, suspectUntil)
	purged.Evaluations = count("evaluations", purgedResults, suspectUntil)
	count("simulations", purgedResults, suspectUntil)
	if p.Before.IsZero() {
		count("loads", purgedStarts, before)
	}
	if err == nil && (purged.pois.Changed || purged.Photos > 0) {
		err = tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM last_build)`).Scan(&purged.Build)
	}
	return purged, err
}

func purge(tx *citydb.Tx, p Purge) (Purged, error) {
	purged, err := planPurge(tx, p)
	if err == nil && purged.Build {
		err = tx.ClearDerived()
	}
	if err == nil && (purged.POIs+purged.Facts > 0 || slices.ContainsFunc(purged.targets, purgeTarget.holdsData)) {
		err = tx.RecordPurge()
	}
	if err == nil {
		err = purged.pois.Save()
	}
	if err != nil {
		return Purged{}, err
	}
	for _, target := range purged.targets {
		if err := tx.Exec(`DELETE FROM `+target.table+` WHERE `+target.where, target.args...); err != nil {
			return Purged{}, err
		}
	}
	if err := purgeBookings(tx, purged.Purged); err != nil {
		return Purged{}, err
	}
	// Estimates are of walking, so a mode with no times left gives way to that.
	return purged.Purged, tx.Exec(`UPDATE city SET travel_mode = ? WHERE NOT EXISTS (SELECT 1 FROM travel_times WHERE mode = travel_mode)`, citydb.Walking)
}
