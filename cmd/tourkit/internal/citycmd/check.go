package citycmd

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
	"tourkit/internal/words"
	"tourkit/store"
	"tourkit/store/bookings"
	"tourkit/store/checks"
)

// NewCheck makes "tourkit check".
func NewCheck(env *verb.Env) *cobra.Command {
	var options cmdflag.City
	command := &cobra.Command{
		Use:   "check [CITY.toml]",
		Short: "Look for faults in a city's dataset",
		Long: `Look for faults in a city's dataset, such as a POI that one user dominates, a crowd
of photos where no POI is, twin POIs, missing travel times, odd hours and stale
sources. Each finding has its evidence and a remedy. The exit code is 3 if any is
an error.

The levels and thresholds are the [checks] of the city file, if one is given, or
else those of the city's last refresh. See docs/checking.md.`,
		Example: `  tourkit check --db london.db
  tourkit check munich.toml --json | jq '.findings[] | select(.level != "note")'`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions([]string{"toml"}, cobra.ShellCompDirectiveFilterFileExt),
		RunE: func(command *cobra.Command, args []string) error {
			return runCheck(command.Context(), env, args, options)
		},
	}
	command.Flags().StringVar(&options.DB, "db", "", "the city's SQLite `file` (default: the city file's)")
	cmdflag.AddJSON(command, &options.JSON)
	return command
}

func runCheck(ctx context.Context, env *verb.Env, cityFile []string, options cmdflag.City) error {
	var settings checks.Settings
	if len(cityFile) > 0 {
		city, err := ingest.ReadCityFile(cityFile[0])
		if err != nil {
			return err
		}
		options.DB, settings = cmp.Or(options.DB, city.DB), cmp.Or(city.Guard, &ingest.Guard{}).Checks
	} else if options.DB == "" {
		return exit.Usage(errors.New("name the city, with --db or by its city file"))
	}
	var result checks.Result
	err := env.WithSnapshot(ctx, options.DB, func(snapshot *store.Snapshot) (err error) {
		if len(cityFile) == 0 {
			settings, err = checks.Stored(snapshot)
		}
		if settings.Bookings = bookings.Impossible; err == nil {
			result, err = checks.Run(snapshot, settings)
		}
		return err
	})
	if err != nil {
		return err
	}
	if options.JSON {
		err = verb.PrintJSON(env.Stdout, result)
	} else {
		ingesttext.PrintFindings(env.Stdout, result)
	}
	if failed := len(result.At(checks.Error)); failed > 0 && err == nil {
		return &tourkit.InputError{Place: options.DB, Cause: "the checks found " + words.Plural(failed, "error")}
	}
	return err
}
