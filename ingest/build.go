package ingest

import (
	"context"

	"tourkit"
	"tourkit/ingest/internal/sequences"
	"tourkit/store"
)

// DefaultBuildSettings are the thresholds of the +Tour paper.
func DefaultBuildSettings() tourkit.BuildSettings { return sequences.Defaults() }

// BuildResult says what a build kept and dropped.
type BuildResult struct {
	Settings tourkit.BuildSettings `json:"settings"`
	Photos   tourkit.Matching      `json:"photos"`
	// Dropped has one entry for each reason that the settings can give, in the order that they are tried.
	Dropped []tourkit.Dropped   `json:"dropped"`
	Summary tourkit.CitySummary `json:"summary"`
	// POIs counts them all, and PlannablePOIs those that a plan may include.
	POIs          int `json:"pois"`
	PlannablePOIs int `json:"plannable_pois"`
	// Walks is nil for a city with no streets.
	Walks    *RoutedWalks `json:"walks,omitempty"`
	Warnings []string     `json:"warnings"`
}

// Build matches photos to POIs, cuts them into sequences of visits, and works out
// the statistics. It replaces the last build, in one transaction. In a city with
// streets it first routes, in another, the POIs that are new or have moved.
func Build(ctx context.Context, db *store.DB, settings tourkit.BuildSettings, observer Observer) (*BuildResult, error) {
	if err := sequences.Check(settings); err != nil {
		return nil, badSetting(err)
	}
	warnings := []string{}
	walks, err := routeStored(ctx, db, func(more ...string) { warnings = append(warnings, more...) })
	if err != nil {
		return nil, err
	}
	result, err := sequences.Build(ctx, tables(db), settings, sequences.Options{
		Spell: observer.Spell,
		Watch: func(p sequences.Progress) {
			observer.progress(Progress{Step: p.Step, Unit: "photos", Done: p.Done, Total: p.Total})
		},
	})
	if err != nil {
		return nil, err
	}
	warnings = append(warnings, result.Warnings...)
	for _, warning := range warnings {
		observer.warn(warning)
	}
	return &BuildResult{
		Settings: result.Settings, Photos: result.Photos, Dropped: result.Dropped, Summary: result.Summary,
		POIs: result.POIs, PlannablePOIs: result.PlannablePOIs, Walks: walks, Warnings: warnings,
	}, nil
}
