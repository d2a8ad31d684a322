package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"tourkit/internal/ingest/sequences"
	"tourkit/internal/store"
	"tourkit/internal/units"
)

type buildOptions struct {
	cityFlags
	settings store.BuildSettings
}

func newBuildCommand(env *Env) *cobra.Command {
	options := buildOptions{settings: sequences.Defaults()}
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
		store.SplitAuto, store.SplitSpan, store.SplitGap)
	flags.Var((*exactLength)(&s.MaxDuration), "max-duration", "the longest that a sequence may last")
	flags.IntVar(&s.MinVisits, "min-visits", s.MinVisits, "drop sequences that include a POI with fewer visits than this")
	flags.Var((*exactLength)(&s.DefaultVisit), "default-visit", "let plans include POIs with no visit length of their own, at this length")
	return command
}

func runBuild(ctx context.Context, env *Env, options buildOptions) error {
	if err := sequences.Check(options.settings); err != nil {
		return usageError{err}
	}
	return env.withDatabase(ctx, options.db, store.ReadWrite, func(db *store.DB) error {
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
func (e *Env) build(ctx context.Context, db *store.DB, settings store.BuildSettings) (*sequences.Result, error) {
	var last store.BuildState
	err := db.Read(ctx, func(tx *store.Tx) (err error) {
		last, err = tx.BuildState()
		return err
	})
	if err != nil {
		return nil, err
	}
	progress := buildProgress{w: e.Stderr}
	result, err := sequences.Build(ctx, db, settings, progress.show)
	progress.clear()
	if err != nil {
		return nil, err
	}
	if flags := buildFlags(last.Settings); last.Built && flags != "" && settings == sequences.Defaults() {
		e.warn("this build used the defaults, where the one before used" + flags)
	}
	for _, warning := range result.Warnings {
		e.warn(warning)
	}
	return result, nil
}

// buildFlags spells the settings that are not the defaults, each after a space.
func buildFlags(s store.BuildSettings) string {
	spell := func(s store.BuildSettings) []string {
		return []string{
			fmt.Sprint(" --radius ", s.Radius), fmt.Sprint(" --min-accuracy ", s.MinAccuracy), fmt.Sprint(" --split ", s.Split),
			fmt.Sprint(" --max-duration ", exactLength(s.MaxDuration)), fmt.Sprint(" --min-visits ", s.MinVisits),
			fmt.Sprint(" --default-visit ", exactLength(s.DefaultVisit)),
		}
	}
	var flags strings.Builder
	defaults := spell(sequences.Defaults())
	for i, flag := range spell(s) {
		if flag != defaults[i] {
			flags.WriteString(flag)
		}
	}
	return flags.String()
}

// exactLength is a flag's length of time, in seconds. It prints unrounded.
type exactLength int

func (l exactLength) Type() string { return "length" }

func (l exactLength) String() string { return units.SpellDuration(int(l)) }

func (l *exactLength) Set(text string) error {
	seconds, err := units.ParseDuration(text)
	*l = exactLength(seconds)
	return err
}
