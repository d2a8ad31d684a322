// Package citycmd holds the commands that work on the data already in a city: build,
// purge and stats.
package citycmd

import (
	"context"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
	"tourkit/store"
)

type buildOptions struct {
	cmdflag.City
	settings tourkit.BuildSettings
	count    string
}

// NewBuild makes "tourkit build".
func NewBuild(env *verb.Env) *cobra.Command {
	options := buildOptions{settings: ingest.DefaultBuildSettings(), count: "visits"}
	command := &cobra.Command{
		Use:   "build",
		Short: "Derive visits, sequences and statistics from a city's photos",
		Long: `Match each photo to a POI, cut each user's photos into sequences of visits, and
work out each POI's popularity and visit length and each user's interests.

A build replaces the last one, in one transaction, and records its settings. A
sequence that is dropped stays in the database, with the reason. The defaults
are those of the +Tour paper.`,
		Example: `  tourkit build --db london.db
  tourkit build --db toronto.db --radius 200 --min-accuracy 16 --split gap
  tourkit build --db perth.db --max-user-span 30d --count users
  tourkit build --db pois-only.db --default-visit 45m`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runBuild(command.Context(), env, options) },
	}
	options.Add(command)
	flags, s := command.Flags(), &options.settings
	flags.Float64Var(&s.Radius, "radius", s.Radius, "match a photo to the nearest POI under this many `metres` away")
	flags.IntVar(&s.MinAccuracy, "min-accuracy", s.MinAccuracy, "leave out photos known to be below this `level`, from 1 (world) to 16 (street)")
	cmdflag.AddChoice(command, &s.Split, "split", "end a sequence once its span, or a gap in it, passes --max-duration; auto keeps\ngiven sequence ids and splits the rest by span",
		tourkit.SplitAuto, tourkit.SplitSpan, tourkit.SplitGap)
	flags.Var((*cmdflag.Length)(&s.MaxDuration), "max-duration", "the longest that a sequence may last")
	flags.IntVar(&s.MinVisits, "min-visits", s.MinVisits, "drop sequences that include a POI with fewer visits than this")
	flags.Var((*cmdflag.Length)(&s.DefaultVisit), "default-visit", "let plans include POIs with no visit length of their own, at this length")
	flags.Var((*cmdflag.Length)(&s.MaxUserSpan), "max-user-span", "leave out users, such as residents, whose photos in the city span longer than this")
	cmdflag.AddChoice(command, &options.count, "count", "what a POI's popularity counts: its visits, or the distinct users who made them", "visits", "users")
	return command
}

func runBuild(ctx context.Context, env *verb.Env, options buildOptions) error {
	options.settings.CountUsers = options.count == "users"
	return env.WithDatabase(ctx, options.DB, verb.ReadWrite, func(db *store.DB) error {
		result, err := Build(ctx, env, db, options.settings)
		if err != nil {
			return err
		}
		if options.JSON {
			return verb.PrintJSON(env.Stdout, result)
		}
		ingesttext.PrintBuild(env.Stdout, result)
		return nil
	})
}

// Build runs a build and prints its warnings.
func Build(ctx context.Context, env *verb.Env, db *store.DB, settings tourkit.BuildSettings) (*ingest.BuildResult, error) {
	last, err := verb.ReadBuild(ctx, db)
	if err != nil {
		return nil, err
	}
	observer, wipe := env.Observe()
	result, err := ingest.Build(ctx, db, settings, observer)
	wipe()
	if flags := ingesttext.BuildFlags(last.Settings); err == nil && last.Done && flags != "" && settings == ingest.DefaultBuildSettings() {
		env.Warn("this build used the defaults, where the one before used" + flags)
	}
	return result, err
}
