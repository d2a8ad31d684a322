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
	// Dropped has one entry for each reason, in the order that they are tried.
	Dropped []tourkit.Dropped   `json:"dropped"`
	Summary tourkit.CitySummary `json:"summary"`
	// POIs counts them all, and PlannablePOIs those that a plan may include.
	POIs          int      `json:"pois"`
	PlannablePOIs int      `json:"plannable_pois"`
	Warnings      []string `json:"warnings"`
}

// Build matches photos to POIs, cuts them into sequences of visits, and works out
// the statistics. It replaces the last build, in one transaction.
func Build(ctx context.Context, db *store.DB, settings tourkit.BuildSettings, observer Observer) (*BuildResult, error) {
	if err := sequences.Check(settings); err != nil {
		return nil, badSetting(err)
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
	for _, warning := range result.Warnings {
		observer.warn(warning)
	}
	return (*BuildResult)(result), nil
}
