package importcmd

import (
	"context"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
	"tourkit/store"
)

type importDatasetOptions struct {
	destination
	read ingest.ImportOptions
	city string
}

func newImportDatasetCommand(env *verb.Env) *cobra.Command {
	var options importDatasetOptions
	command := &cobra.Command{
		Use:   "dataset DIR",
		Short: "Load a folder in the +Tour or PersTour layout",
		Long: `Load a city's POIs, photos and travel times from one folder, in one transaction.

  +Tour     POIs.csv, touristsVisits.csv, distanceMatrix.json
  PersTour  POI-City.csv, userVisits-City.csv, costProfCat-CityPOI-all.csv
  CIKM 2016 poi-City.csv, traj-City.csv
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

func runImportDataset(ctx context.Context, env *verb.Env, folder string, options importDatasetOptions) error {
	options.read.Observer, _ = env.Observe()
	dataset, err := ingest.FindDataset(folder, options.city, options.read.Observer)
	if err != nil {
		return err
	}
	return options.open(ctx, env, verb.Create, func(db *store.DB) error {
		results, err := ingest.ImportDataset(ctx, db, dataset, options.read)
		if err != nil {
			return err
		}
		env.WarnOfRejects(results...)
		if options.JSON {
			return verb.PrintJSON(env.Stdout, struct {
				Imports []ingest.ImportResult `json:"imports"`
			}{results})
		}
		ingesttext.PrintImports(env.Stdout, db, results...)
		return ingesttext.PrintBuildHint(ctx, env.Stdout, db, results...)
	})
}
