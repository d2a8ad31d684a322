package cli

import (
	"context"
	"fmt"
	"strings"

	"tourkit"

	"github.com/spf13/cobra"

	"tourkit/ingest"
	"tourkit/store"
)

type buildOptions struct {
	cityFlags
	settings tourkit.BuildSettings
}

func newBuildCommand(env *Env) *cobra.Command {
	options := buildOptions{settings: ingest.DefaultBuildSettings()}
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
  tourkit build --db pois-only.db --default-visit 45m`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runBuild(command.Context(), env, options) },
	}
	options.add(command)
	flags, s := command.Flags(), &options.settings
	flags.Float64Var(&s.Radius, "radius", s.Radius, "match a photo to the nearest POI under this many `metres` away")
	flags.IntVar(&s.MinAccuracy, "min-accuracy", s.MinAccuracy, "leave out photos known to be below this `level`, from 1 (world) to 16 (street)")
	addChoiceFlag(command, &s.Split, "split", "end a sequence once its span, or a gap in it, passes --max-duration; auto keeps\ngiven sequence ids and splits the rest by span",
		tourkit.SplitAuto, tourkit.SplitSpan, tourkit.SplitGap)
	flags.Var((*exactLength)(&s.MaxDuration), "max-duration", "the longest that a sequence may last")
	flags.IntVar(&s.MinVisits, "min-visits", s.MinVisits, "drop sequences that include a POI with fewer visits than this")
	flags.Var((*exactLength)(&s.DefaultVisit), "default-visit", "let plans include POIs with no visit length of their own, at this length")
	return command
}

func runBuild(ctx context.Context, env *Env, options buildOptions) error {
	return env.withDatabase(ctx, options.db, readWrite, func(db *store.DB) error {
		result, err := env.build(ctx, db, options.settings)
		if err != nil {
			return err
		}
		if options.json {
			return printJSON(env.Stdout, result)
		}
		printBuild(env.Stdout, result)
		return nil
	})
}

// build runs a build and prints its warnings.
func (e *Env) build(ctx context.Context, db *store.DB, settings tourkit.BuildSettings) (*ingest.BuildResult, error) {
	last, err := readBuild(ctx, db)
	if err != nil {
		return nil, err
	}
	observer, wipe := e.observe(ctx)
	result, err := ingest.Build(ctx, db, settings, observer)
	wipe()
	if flags := buildFlags(last.Settings); err == nil && last.Done && flags != "" && settings == ingest.DefaultBuildSettings() {
		e.warn("this build used the defaults, where the one before used" + flags)
	}
	return result, err
}

// buildFlags spells the settings that are not the defaults, each after a space.
func buildFlags(s tourkit.BuildSettings) string {
	spell := func(s tourkit.BuildSettings) []string {
		return []string{
			fmt.Sprint(" --radius ", s.Radius), fmt.Sprint(" --min-accuracy ", s.MinAccuracy), fmt.Sprint(" --split ", s.Split),
			fmt.Sprint(" --max-duration ", exactLength(s.MaxDuration)), fmt.Sprint(" --min-visits ", s.MinVisits),
			fmt.Sprint(" --default-visit ", exactLength(s.DefaultVisit)),
		}
	}
	var flags strings.Builder
	defaults := spell(ingest.DefaultBuildSettings())
	for i, flag := range spell(s) {
		if flag != defaults[i] {
			flags.WriteString(flag)
		}
	}
	return flags.String()
}
