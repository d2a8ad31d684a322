package store

import (
	"database/sql"
	"errors"
	"fmt"
)

// Split is the rule that cuts a user's photos into sequences.
type Split string

const (
	// SplitAuto keeps the sequence ids that photos came with, and splits the rest by span.
	SplitAuto Split = "auto"
	// SplitSpan ends a sequence where it would outlast the longest duration.
	SplitSpan Split = "span"
	// SplitGap ends a sequence at a pause of more than the longest duration.
	SplitGap Split = "gap"
)

// BuildSettings are the thresholds of a build.
type BuildSettings struct {
	// Radius is in metres. A photo matches a POI that is nearer than this.
	Radius float64 `json:"radius_m"`
	// MinAccuracy leaves out photos whose accuracy is known and lower.
	MinAccuracy int   `json:"min_accuracy"`
	Split       Split `json:"split"`
	// MaxDuration is the longest valid sequence, in seconds.
	MaxDuration int `json:"max_duration_s"`
	// MinVisits is the fewest visits that a POI needs not to be rare.
	MinVisits int `json:"min_visits"`
	// DefaultVisit, in seconds, admits POIs that have no visit length. Zero leaves them out.
	DefaultVisit int `json:"default_visit_s"`
}

// Summary is the row of city_summary. All but Sequences count valid data only.
type Summary struct {
	Photos         int `json:"photos"`
	Users          int `json:"users"`
	Sequences      int `json:"sequences"`
	ValidSequences int `json:"valid_sequences"`
	POIs           int `json:"pois"`
	Categories     int `json:"categories"`
}

// Matching says what became of the photos. Each counts once.
type Matching struct {
	Matched    int `json:"matched"`
	Inaccurate int `json:"inaccurate"`
	Unmatched  int `json:"unmatched"`
}

// BuildState describes the last build. If there was none, it is all zero.
type BuildState struct {
	Built bool
	// Stale is set if POIs or photos have changed since.
	Stale    bool
	BuiltAt  int64
	Settings BuildSettings
	Matching Matching
	Summary  Summary
}

// BuildState reads the record of the last build.
func (tx *Tx) BuildState() (BuildState, error) {
	b := BuildState{Built: true}
	err := tx.queryRow(`SELECT stale, built_at, radius_m, min_accuracy, split, max_duration_s, min_visits, default_visit_s,
		matched_photos, inaccurate_photos, unmatched_photos, valid_photos, users, sequences, valid_sequences, pois, categories
		FROM last_build, city`).Scan(&b.Stale, &b.BuiltAt,
		&b.Settings.Radius, &b.Settings.MinAccuracy, &b.Settings.Split, &b.Settings.MaxDuration, &b.Settings.MinVisits, &b.Settings.DefaultVisit,
		&b.Matching.Matched, &b.Matching.Inaccurate, &b.Matching.Unmatched,
		&b.Summary.Photos, &b.Summary.Users, &b.Summary.Sequences, &b.Summary.ValidSequences, &b.Summary.POIs, &b.Summary.Categories)
	if errors.Is(err, sql.ErrNoRows) {
		return BuildState{}, nil
	}
	return b, err
}

// RequireBuild is [Tx.BuildState], but refuses a city that needs a build and has
// had none. POIs that all state their visit length, with no photos, need none.
func (tx *Tx) RequireBuild() (BuildState, error) {
	state, err := tx.BuildState()
	if err != nil || state.Built {
		return state, err
	}
	var pois, photos, lengthless bool
	err = tx.queryRow(`SELECT EXISTS (SELECT 1 FROM pois), EXISTS (SELECT 1 FROM photos), EXISTS (SELECT 1 FROM pois WHERE visit_minutes IS NULL)`).
		Scan(&pois, &photos, &lengthless)
	switch path := ShellWord(tx.db.path); {
	case err != nil:
		return state, err
	case !pois:
		return state, tx.NoPOIs()
	case photos:
		return state, fmt.Errorf("%s has not been built; run 'tourkit build --db %s'", tx.db.path, path)
	case lengthless:
		return state, fmt.Errorf("%s has not been built, and has no photos to tell how long a visit takes; run 'tourkit build --db %s --default-visit 45m'", tx.db.path, path)
	}
	return state, nil
}

// NoPOIs is the error for a city that has none.
func (tx *Tx) NoPOIs() error {
	return fmt.Errorf("%s has no POIs; add some with 'tourkit import pois FILE --db %s' or 'tourkit crawl places'", tx.db.path, ShellWord(tx.db.path))
}

// ClearDerived removes all that a build made, which leaves the city unbuilt.
func (tx *Tx) ClearDerived() error {
	return tx.exec(`DELETE FROM user_interests; DELETE FROM poi_stats; DELETE FROM visits; DELETE FROM sequences;
		DELETE FROM photo_matches; DELETE FROM last_build`)
}
