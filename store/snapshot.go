package store

import (
	"context"
	"errors"

	"tourkit"
	"tourkit/internal/citydb"
)

// Snapshot is the database at one moment, which no writer disturbs. It serves one
// goroutine, until the function that was given it returns.
type Snapshot citydb.Tx

func (s *Snapshot) tx() *citydb.Tx { return (*citydb.Tx)(s) }

// Read lets work read several things that must agree, such as a city and a run.
func (db *DB) Read(ctx context.Context, work func(snapshot *Snapshot) error) error {
	if work == nil {
		return &tourkit.SettingError{Cause: "there is no work to do on the snapshot", Remedy: "pass a function"}
	}
	return db.file().Read(ctx, func(tx *citydb.Tx) error { return work((*Snapshot)(tx)) })
}

// Build describes the last build.
type Build struct {
	// Done is false, and the rest zero, where there has been none.
	Done bool
	// Stale is set if POIs or photos have changed since.
	Stale    bool
	Settings tourkit.BuildSettings
}

// Build reads the record of the last build.
func (s *Snapshot) Build() (Build, error) {
	state, err := s.tx().BuildState()
	return Build{Done: state.Built, Stale: state.Stale, Settings: state.Settings}, err
}

// NeedsBuild reports whether the city has had no build, and cannot be planned without one.
func (s *Snapshot) NeedsBuild() (bool, error) {
	_, err := s.tx().RequireBuild()
	if _, missing := errors.AsType[*tourkit.MissingError](err); missing {
		return true, nil
	}
	return false, err
}

// Sources lists, in order, the sources of the POIs' facts in use, and of the city's photos, streets and travel times.
func (s *Snapshot) Sources() ([]string, error) {
	return citydb.Collect(s.tx(), `SELECT source FROM pois UNION SELECT source FROM poi_claims WHERE in_use AND source <> 'edit' AND poi_id IN (SELECT id FROM pois)
		UNION SELECT source FROM streets
		UNION SELECT source FROM travel_times WHERE mode = (SELECT travel_mode FROM city)
		UNION SELECT source FROM loads WHERE kind = 'photos' AND added + updated > 0
		ORDER BY 1`, func(source *string) []any { return []any{source} })
}

// LoadedSources lists the sources that loads have come from, whether or not their rows remain.
func (s *Snapshot) LoadedSources() ([]string, error) {
	return citydb.Collect(s.tx(), `SELECT DISTINCT source FROM loads ORDER BY source`, func(source *string) []any { return []any{source} })
}
