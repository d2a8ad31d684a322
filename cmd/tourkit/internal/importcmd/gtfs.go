package importcmd

import (
	"context"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
	"tourkit/store"
)

func newImportGTFSCommand(env *verb.Env) *cobra.Command {
	var options importOptions
	var read ingest.GTFSOptions
	command := &cobra.Command{
		Use:   "gtfs FEED...",
		Short: "Load timetables of public transport",
		Long: `Load GTFS feeds, each a zip file or a folder, so that journeys and plans can ride.

A city may have several. A feed with most of the stops and routes of one that the
city has takes its place. Bad rows go to the table rejects. If a feed is cut off
or has no service, nothing is loaded. Cut a country's feed down with --bbox.
See docs/transit.md.`,
		Example: `  tourkit import gtfs subway.zip buses.zip --db manhattan.db
  tourkit import gtfs germany.zip --db heidelberg.db --bbox 8.64,49.38,8.76,49.44`,
		RunE: func(command *cobra.Command, paths []string) error {
			return runImportGTFS(command.Context(), env, paths, options, read)
		},
	}
	options.add(command)
	flags := command.Flags()
	flags.StringVar(&options.bbox, "bbox", "", "keep only the stops inside `W,S,E,N`, in degrees, and the rides between them")
	flags.StringVar(&read.Encoding, "encoding", "", "the code `page` of text that is neither Unicode nor Windows-1252, such as windows-1251")
	flags.BoolVar(&read.Strict, "strict", false, "load nothing if any row is bad")
	return command
}

type feedsReport struct {
	Feeds []ingest.FeedResult `json:"feeds"`
}

func runImportGTFS(ctx context.Context, env *verb.Env, paths []string, options importOptions, read ingest.GTFSOptions) error {
	resolved, err := options.resolve(paths)
	if err != nil {
		return exit.Usage(err)
	}
	read.Box = resolved.Box
	defer collectOften()()
	return options.open(ctx, env, verb.Create, func(db *store.DB) error {
		var wipe func()
		read.Observer, wipe = env.Observe()
		results, err := ingest.ImportGTFS(ctx, db, env.Inputs(paths...), read)
		if wipe(); err != nil {
			return err
		}
		for _, result := range results {
			env.WarnOfRejects(ingest.ImportResult{Rejects: result.Rejects})
		}
		if options.JSON {
			return verb.PrintJSON(env.Stdout, feedsReport{results})
		}
		path := options.DB
		if options.dryRun {
			path = ""
		}
		ingesttext.PrintFeeds(env.Stdout, path, results...)
		return nil
	})
}
