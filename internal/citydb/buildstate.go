package citydb

import (
	"database/sql"
	"errors"

	"tourkit"
)

// BuildState describes the last build. If there was none, it is all zero.
type BuildState struct {
	Built bool
	// Stale is set if POIs or photos have changed since.
	Stale    bool
	BuiltAt  int64
	Settings tourkit.BuildSettings
	Matching tourkit.Matching
	Summary  tourkit.CitySummary
}

// BuildState reads the record of the last build.
func (tx *Tx) BuildState() (BuildState, error) {
	b := BuildState{Built: true}
	err := tx.QueryRow(`SELECT stale, built_at, radius_m, min_accuracy, split, max_duration_s, min_visits, default_visit_s, max_user_span_s, count_users <> 0,
		matched_photos, inaccurate_photos, unmatched_photos, valid_photos, users, sequences, valid_sequences, pois, categories
		FROM last_build, city`).Scan(&b.Stale, &b.BuiltAt,
		&b.Settings.Radius, &b.Settings.MinAccuracy, &b.Settings.Split, &b.Settings.MaxDuration, &b.Settings.MinVisits, &b.Settings.DefaultVisit,
		&b.Settings.MaxUserSpan, &b.Settings.CountUsers,
		&b.Matching.Matched, &b.Matching.Inaccurate, &b.Matching.Unmatched,
		&b.Summary.Photos, &b.Summary.Users, &b.Summary.Sequences, &b.Summary.ValidSequences, &b.Summary.POIs, &b.Summary.Categories)
	if errors.Is(err, sql.ErrNoRows) {
		// Unbuilt, unless it is the city's own row that is missing.
		return BuildState{}, tx.QueryRow(`SELECT 1 FROM city`).Scan(new(int))
	}
	return b, err
}

// RequireBuild is [Tx.BuildState], but refuses a city that needs a build and has
// had none. POIs that all state or assume a visit length, with no photos, need none.
func (tx *Tx) RequireBuild() (BuildState, error) {
	state, err := tx.BuildState()
	if err != nil || state.Built {
		return state, err
	}
	var pois, photos, lengthless bool
	err = tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM pois), EXISTS (SELECT 1 FROM photos), EXISTS (SELECT 1 FROM pois WHERE ifnull(visit_minutes, assumed_visit_minutes) IS NULL)`).
		Scan(&pois, &photos, &lengthless)
	switch {
	case err != nil:
		return state, err
	case !pois:
		return state, tx.Missing(tourkit.MissingPOIs)
	case photos:
		return state, tx.Missing(tourkit.MissingBuild)
	case lengthless:
		return state, tx.Missing(tourkit.MissingVisitLengths)
	}
	return state, nil
}

// Missing is the error for a database that lacks something.
func (tx *Tx) Missing(what tourkit.Missing) error {
	return &tourkit.MissingError{Path: tx.Path(), What: what}
}

// ClearDerived removes all that a build made, which leaves the city unbuilt.
func (tx *Tx) ClearDerived() error {
	return tx.Exec(`DELETE FROM user_interests; DELETE FROM poi_stats; DELETE FROM visits; DELETE FROM sequences;
		DELETE FROM photo_matches; DELETE FROM last_build`)
}
