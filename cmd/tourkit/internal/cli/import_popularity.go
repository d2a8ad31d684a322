package cli

import (
	"context"

	"github.com/spf13/cobra"

	"tourkit/ingest"
	"tourkit/store"
)

func newImportPopularityCommand(env *Env) *cobra.Command {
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
	must(command.Flags().MarkHidden("date-order"))
	command.Flags().StringArrayVar(&options.columns, "column", nil, "read id or popularity from a column of another name, as `field=header`")
	return command
}

func runImportPopularity(ctx context.Context, env *Env, paths []string, options importOptions) error {
	read, err := options.resolve(paths)
	if err != nil {
		return usageError{err}
	}
	return env.withDatabase(ctx, options.db, readWrite, func(db *store.DB) error {
		read.Observer, _ = env.observe(ctx)
		result, err := ingest.ImportPopularity(ctx, db, env.inputs(paths...), read)
		if err != nil {
			return err
		}
		env.warnOfRejects(result)
		if options.json {
			return printJSON(env.Stdout, result)
		}
		printImports(env.Stdout, db, result)
		return printNextStep(ctx, env.Stdout, db)
	})
}
