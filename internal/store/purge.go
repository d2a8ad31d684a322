package store

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"
)

// Purge picks the rows to remove: those of Sources that were fetched before
// Before, or all of them where that is zero.
type Purge struct {
	Sources []string
	Before  time.Time
}

// Purged counts what a purge removes.
type Purged struct {
	POIs   int `json:"pois"`
	Photos int `json:"photos"`
	// TravelTimes includes other sources' times to and from the POIs removed.
	TravelTimes int `json:"travel_times"`
	Rejects     int `json:"rejects"`
	Runs        int `json:"runs"`
	Evaluations int `json:"evaluations"`
	// Build is set if the last build goes: its matches, sequences and statistics.
	Build bool `json:"build"`
}

// The conditions of a purge. ?1 is the sources, and ?2 the time.
const (
	ofSources     = `source IN (SELECT value FROM json_each(?1))`
	purgedRows    = ofSources + ` AND fetched_at < ?2`
	purgedPOIs    = `(SELECT id FROM pois WHERE ` + purgedRows + `)`
	purgedTrips   = `(` + purgedRows + `) OR from_poi IN ` + purgedPOIs + ` OR to_poi IN ` + purgedPOIs
	purgedStarts  = ofSources + ` AND started_at < ?2`
	purgedRejects = `load_id IN (SELECT id FROM loads WHERE ` + purgedStarts + `)`
	// Any result since a source's first load may rest on its rows, even on ones
	// that have been replaced. ?2 is when the results stop being suspect.
	purgedResults = `created_at >= (SELECT min(started_at) FROM loads WHERE ` + ofSources + `) AND created_at < ?2`
)

// purgeTarget is the rows of one table that a purge removes.
type purgeTarget struct {
	table, where string
	before       int64
}

// CountPurge says what [Tx.Purge] would remove.
func (tx *Tx) CountPurge(p Purge) (Purged, error) {
	purged, _, err := tx.planPurge(p)
	return purged, err
}

func (tx *Tx) planPurge(p Purge) (purged Purged, targets []purgeTarget, err error) {
	before := int64(math.MaxInt64)
	if !p.Before.IsZero() {
		before = p.Before.Unix()
	}
	count := func(table, where string, before int64) (rows int) {
		targets = append(targets, purgeTarget{table, where, before})
		if err == nil {
			err = tx.queryRow(`SELECT count(*) FROM `+table+` WHERE `+where, jsonList(p.Sources), before).Scan(&rows)
		}
		return rows
	}
	purged.TravelTimes = count("travel_times", purgedTrips, before)
	purged.POIs = count("pois", purgedRows, before)
	purged.Photos = count("photos", purgedRows, before)
	purged.Rejects = count("rejects", purgedRejects, before)
	count("place_searches", purgedStarts, before)
	count("flickr_slices", `'flickr' IN (SELECT value FROM json_each(?1)) AND planned_at < ?2`, before)
	suspectUntil := before
	if purged.POIs+purged.Photos+purged.TravelTimes > 0 {
		suspectUntil = math.MaxInt64
	}
	purged.Runs = count("runs", purgedResults, suspectUntil)
	purged.Evaluations = count("evaluations", purgedResults, suspectUntil)
	if p.Before.IsZero() {
		count("loads", purgedStarts, before)
	}
	if err == nil && purged.POIs+purged.Photos > 0 {
		err = tx.queryRow(`SELECT EXISTS (SELECT 1 FROM last_build)`).Scan(&purged.Build)
	}
	return purged, targets, err
}

// Purge removes rows, what was derived from them, and the crawls' record of
// having fetched them. [DB.Scrub] then clears the file of their traces.
func (tx *Tx) Purge(p Purge) (Purged, error) {
	purged, targets, err := tx.planPurge(p)
	if err == nil && purged.Build {
		err = tx.ClearDerived()
	}
	if err != nil {
		return Purged{}, err
	}
	for _, target := range targets {
		if err := tx.exec(`DELETE FROM `+target.table+` WHERE `+target.where, jsonList(p.Sources), target.before); err != nil {
			return Purged{}, err
		}
	}
	// Estimates are of walking, so a mode with no times left gives way to that.
	return purged, tx.exec(`UPDATE city SET travel_mode = ? WHERE NOT EXISTS (SELECT 1 FROM travel_times WHERE mode = travel_mode)`, Walking)
}

// Scrub rewrites the file and empties its log. SQLite otherwise leaves deleted
// and replaced rows readable in free pages and in the gaps of used ones.
func (db *DB) Scrub(ctx context.Context) error {
	err := db.patiently(ctx, func() error {
		_, err := db.pool.ExecContext(ctx, `PRAGMA query_only = OFF; VACUUM`)
		return err
	})
	for deadline := time.Now().Add(db.Patience); err == nil; time.Sleep(retryPause) {
		var busy, logged, copied int
		err = db.pool.QueryRowContext(ctx, `PRAGMA wal_checkpoint(TRUNCATE)`).Scan(&busy, &logged, &copied)
		if err == nil && busy == 0 {
			return nil
		}
		if err == nil && time.Now().After(deadline) {
			err = errors.New("another program is in the middle of reading it")
		}
	}
	return fmt.Errorf("the rows are removed, but traces of them remain in %s, so run the purge again: %w", db.path, db.explain(err))
}
