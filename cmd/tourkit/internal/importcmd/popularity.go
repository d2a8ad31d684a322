package importcmd

import (
	"context"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
	"tourkit/store"
)

func newImportPopularityCommand(env *verb.Env) *cobra.Command {
	var options importOptions
	command := &cobra.Command{
		Use:   "popularity FILE...",
		Short: "Rank the POIs by QRank, or by figures of your own",
		Long: `Give POIs their popularity from a figure for each Wikidata item or POI id, such as
QRank's Entity,QRank or your own id,popularity. The file is streamed, so it may be
packed and of any length; - is stdin.

The highest figure becomes 100, and the rest fall towards 1 by their cube roots,
so that one landmark does not flatten the others. They replace what was assumed
or counted from photos. A POI with no figure stays as it is. To load figures
unscaled, give 'import pois' a column popularity.`,
		Example: `  tourkit import popularity qrank.csv.gz --db munich.db
  tourkit import popularity tickets.xlsx --db munich.db --column popularity=Sold`,
		RunE: func(command *cobra.Command, paths []string) error {
			return runImportPopularity(command.Context(), env, paths, options)
		},
	}
	options.add(command)
	addReadFlags(command, &options.read)
	cmdflag.Must(command.Flags().MarkHidden("date-order"))
	command.Flags().StringArrayVar(&options.columns, "column", nil, "read id or popularity from a column of another name, as `field=header`")
	return command
}

func runImportPopularity(ctx context.Context, env *verb.Env, paths []string, options importOptions) error {
	read, err := options.resolve(paths)
	if err != nil {
		return exit.Usage(err)
	}
	return options.open(ctx, env, verb.ReadWrite, func(db *store.DB) error {
		read.Observer, _ = env.Observe()
		result, err := ingest.ImportPopularity(ctx, db, env.Inputs(paths...), read)
		if err != nil {
			return err
		}
		env.WarnOfRejects(result)
		if options.JSON {
			return verb.PrintJSON(env.Stdout, result)
		}
		ingesttext.PrintImports(env.Stdout, db, result)
		if options.dryRun {
			return nil
		}
		return printNextStep(ctx, env.Stdout, db)
	})
}
