package citycmd

import (
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/internal/sources"
	"tourkit/internal/units"
	"tourkit/internal/words"
	"tourkit/store"
)

type purgeOptions struct {
	cmdflag.City
	source, olderThan string
	dryRun            bool
}

// NewPurge makes "tourkit purge".
func NewPurge(env *verb.Env) *cobra.Command {
	var options purgeOptions
	command := &cobra.Command{
		Use:   "purge",
		Short: "Remove a source's rows and all that was derived from them",
		Long: `Remove the POIs, photos, streets, timetables and travel times of one source, with
all that may rest on them: the build, and every run and evaluation since that
source's first load. A POI that another source lists stays, and loses only this
one's facts. The file is then rewritten, so that nothing removed stays readable in
it. A solve or an evaluation that is under way is not stored.

The source google includes google-legacy, and edit is what was set in the table pois
by hand. Backups, reports, exports and your own tables are left as they are.`,
		Example: `  tourkit purge --db london.db --source google
  tourkit purge --db london.db --source google --older-than 30d --dry-run`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runPurge(command.Context(), env, options) },
	}
	options.Add(command)
	flags := command.Flags()
	flags.StringVar(&options.source, "source", "", "the source's `name`, as in the tables: "+strings.Join(sources.All, ", "))
	cmdflag.Must(command.MarkFlagRequired("source"))
	cmdflag.Must(command.RegisterFlagCompletionFunc("source", cobra.FixedCompletions(sources.All, cobra.ShellCompDirectiveNoFileComp)))
	flags.Var((*cmdflag.FilledText)(&options.olderThan), "older-than", "remove only the rows fetched longer ago than this `time`, such as 30d")
	flags.BoolVar(&options.dryRun, "dry-run", false, "print what would be removed, and change nothing")
	return command
}

type purgeReport struct {
	Source  string       `json:"source"`
	DryRun  bool         `json:"dry_run"`
	Removed store.Purged `json:"removed"`
}

func runPurge(ctx context.Context, env *verb.Env, options purgeOptions) error {
	age, err := units.ParseAge(options.olderThan)
	if err != nil {
		return exit.Usage(fmt.Errorf("--older-than is %q; give an age with its unit, such as 30d or 12h", options.olderThan))
	}
	report := purgeReport{Source: strings.ToLower(strings.TrimSpace(options.source)), DryRun: options.dryRun}
	purge := store.Purge{Source: report.Source, DryRun: options.dryRun}
	if age > 0 {
		purge.Before = time.Now().Add(-age)
	}
	access := verb.ReadWrite
	if options.dryRun {
		access = verb.ReadOnly
	}
	err = env.WithDatabase(ctx, options.DB, access, func(db *store.DB) (err error) {
		report.Removed, err = db.Purge(ctx, purge)
		return err
	})
	if err != nil {
		return err
	}
	if options.JSON {
		return verb.PrintJSON(env.Stdout, report)
	}
	report.print(env.Stdout)
	return nil
}

func (r purgeReport) print(w io.Writer) {
	removed := r.Removed
	var items []string
	counts := []int{removed.POIs, removed.Facts, removed.Photos, removed.TravelTimes, removed.Feeds, removed.Rejects, removed.Runs, removed.Evaluations}
	for i, noun := range []string{"POI", "fact", "photo", "travel time", "feed", "reject", "run", "evaluation"} {
		if counts[i] > 0 {
			items = append(items, words.Plural(counts[i], noun))
		}
	}
	if removed.Streets {
		items = append(items, "the streets")
	}
	if removed.Build {
		items = append(items, "the build")
	}
	switch {
	case len(items) == 0:
		fmt.Fprintf(w, "There is nothing from %s to remove.\n", r.Source)
	case r.DryRun:
		fmt.Fprintf(w, "Purging %s would remove %s.\n", r.Source, strings.Join(items, ", "))
	default:
		fmt.Fprintf(w, "Purged %s: removed %s.\n", r.Source, strings.Join(items, ", "))
		if removed.Build {
			fmt.Fprintln(w, "The city needs a new build before it can be planned.")
		}
	}
	if removed.Unnamed > 0 {
		fmt.Fprintf(w, "That leaves %s with no name, whose position another source gives. Import a name, or purge that source too.\n", words.Plural(removed.Unnamed, "POI"))
	}
}
