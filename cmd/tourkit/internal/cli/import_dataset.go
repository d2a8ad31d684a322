package cli

import (
	"context"

	"github.com/spf13/cobra"

	"tourkit/internal/ingest/files"
	"tourkit/internal/store"
)

type importDatasetOptions struct {
	cityFlags
	read files.Options
	city string
}

func newImportDatasetCommand(env *Env) *cobra.Command {
	var options importDatasetOptions
	command := &cobra.Command{
		Use:   "dataset DIR",
		Short: "Load a folder in the +Tour or PersTour layout",
		Long: `Load a city's POIs, photos and travel times from one folder, in one transaction.

  +Tour     POIs.csv, touristsVisits.csv, distanceMatrix.json
  PersTour  POI-City.csv, userVisits-City.csv, costProfCat-CityPOI-all.csv
  your own  pois.csv, photos.csv, travel.csv

PersTour's costs are metres, from which walking times are estimated.`,
		Example: `  tourkit import dataset Datasets/Raw/London --db london.db
  tourkit import dataset perstour --city Toronto --db toronto.db`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return runImportDataset(command.Context(), env, args[0], options)
		},
	}
	options.add(command)
	addReadFlags(command, &options.read)
	command.Flags().StringVar(&options.city, "city", "", "the `name` of the city to load, where the folder has several")
	return command
}

func runImportDataset(ctx context.Context, env *Env, folder string, options importDatasetOptions) error {
	if err := options.read.Check(store.KindPOIs); err != nil {
		return usageError{err}
	}
	dataset, err := files.FindDataset(folder, options.city)
	if err != nil {
		return err
	}
	return env.withDatabase(ctx, options.db, store.Create, func(db *store.DB) error {
		results, err := env.importDataset(ctx, db, dataset, options.read)
		if err != nil {
			return err
		}
		if options.json {
			return printJSON(env.Stdout, struct {
				Imports []files.Result `json:"imports"`
			}{results})
		}
		printImports(env.Stdout, db, results...)
		printBuildHint(env.Stdout, db, results...)
		return nil
	})
}

// importDataset loads a dataset in one transaction, and prints its warnings.
func (e *Env) importDataset(ctx context.Context, db *store.DB, dataset files.Dataset, options files.Options) (results []files.Result, err error) {
	options.Warn = e.warn
	err = db.Write(ctx, func(tx *store.Tx) error {
		results, err = files.ImportDataset(ctx, tx, dataset, options)
		return err
	})
	if err == nil {
		e.warnOfRejects(results...)
	}
	return results, err
}
