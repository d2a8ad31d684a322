package cli

import "github.com/spf13/cobra"

func importCommands(env *Env) []*cobra.Command {
	parent := newParentCommand("import", "Load a city's POIs, photos and travel times from files",
		`  tourkit import dataset Datasets/Raw/London --db london.db
  tourkit import pois pois.xlsx --db porto.db
  tourkit import photos photos.csv.gz --db porto.db`,
		newImportDatasetCommand(env), newImportPOIsCommand(env), newImportPhotosCommand(env), newImportTravelCommand(env))
	parent.Long = `Load a city's POIs, photos and travel times from files, creating the database if
it is missing. Import the POIs first, and run build afterwards.

Each import is one transaction. Importing the same data again changes nothing,
and a row whose id is already stored corrects it.`
	return []*cobra.Command{newFetchCommand(env), parent}
}
