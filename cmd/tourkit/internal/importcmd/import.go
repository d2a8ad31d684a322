// Package importcmd holds the commands that load files into a city: import and fetch.
package importcmd

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/geo"
	"tourkit/ingest"
	"tourkit/store"
)

type importOptions struct {
	destination
	read    ingest.ImportOptions
	columns []string
	bbox    string
}

// NewImport makes "tourkit import" and the commands under it.
func NewImport(env *verb.Env) *cobra.Command {
	parent := verb.NewParent("import", "Load a city's POIs, photos, travel times and timetables from files",
		`  tourkit import osm munich.osm.pbf --db munich.db
  tourkit import gtfs mvv.zip --db munich.db
  tourkit import dataset Datasets/Raw/London --db london.db
  tourkit import pois pois.xlsx --db porto.db
  tourkit import photos photos.csv.gz --db porto.db --dry-run`,
		newImportDatasetCommand(env), newImportPOIsCommand(env), newImportPhotosCommand(env), newImportTravelCommand(env),
		newImportOSMCommand(env), newImportGTFSCommand(env), newImportPopularityCommand(env))
	parent.Long = `Load a city's POIs, photos and travel times from files, creating the database if
it is missing. Import the POIs first, and run build afterwards; an OpenStreetMap
extract makes a city by itself.

Each import is one transaction. Importing the same data again changes nothing,
and a row whose id is already stored corrects it, in the columns that it has.
To see how a file would be read, add --dry-run.`
	return parent
}

// newImportCommand completes a command that has only its help.
func newImportCommand(env *verb.Env, kind tourkit.Kind, command *cobra.Command) *cobra.Command {
	var options importOptions
	command.Use = string(kind) + " FILE..."
	command.RunE = func(command *cobra.Command, paths []string) error {
		return runImport(command.Context(), env, kind, paths, options)
	}
	options.add(command)
	addReadFlags(command, &options.read)
	flags := command.Flags()
	flags.StringArrayVar(&options.columns, "column", nil, "read a field from a column of another name, as `field=header`, or by its number from 1; repeat for more")
	if kind != tourkit.KindTravel {
		flags.StringVar(&options.bbox, "bbox", "", "keep only the rows inside `W,S,E,N`, in degrees")
	} else {
		cmdflag.AddChoice(command, &options.read.Mode, "mode", "how the trips are made; plans then use these times, and rows of other modes are skipped",
			"walking", "cycling", "driving", "transit")
	}
	if kind == tourkit.KindPhotos {
		flags.StringVar(&options.read.User, "user", "", "the `id` of who took the photos, for a file with no column for it")
		flags.StringVar(&options.read.TimeZone, "time-zone", "", "the `zone` of times that have none, such as Europe/Lisbon or +01:00 (default: UTC)")
	}
	return command
}

// addReadFlags registers the flags that every import takes.
func addReadFlags(command *cobra.Command, options *ingest.ImportOptions) {
	cmdflag.AddChoice(command, &options.DateOrder, "date-order", "how to read 01/02/2024, where the file does not settle it", "dmy", "mdy")
	cmdflag.AddChoice(command, &options.DecimalMark, "decimal-mark", "how to read 1,234, where the file does not settle it", "point", "comma")
	command.Flags().StringVar(&options.Encoding, "encoding", "", "the code `page` of text that is neither Unicode nor Windows-1252, such as windows-1251")
	command.Flags().StringVar(&options.Layer, "layer", "", "the `name` of the layer or sheet to read, in a GeoPackage or workbook that has several")
	command.Flags().BoolVar(&options.Strict, "strict", false, "load nothing if any row is bad")
}

func runImport(ctx context.Context, env *verb.Env, kind tourkit.Kind, paths []string, options importOptions) error {
	read, err := options.resolve(paths)
	if err != nil {
		return exit.Usage(err)
	}
	return options.open(ctx, env, verb.Create, func(db *store.DB) error {
		read.Observer, _ = env.Observe()
		result, err := ingest.Import(ctx, db, kind, env.Inputs(paths...), read)
		if err != nil {
			if result.Preview != nil && !options.JSON {
				ingesttext.PrintImports(env.Stdout, db, result)
			}
			return err
		}
		env.WarnOfRejects(result)
		if options.JSON {
			return verb.PrintJSON(env.Stdout, result)
		}
		ingesttext.PrintImports(env.Stdout, db, result)
		return ingesttext.PrintBuildHint(ctx, env.Stdout, db, result)
	})
}

func (o importOptions) resolve(paths []string) (ingest.ImportOptions, error) {
	read := o.read
	if len(paths) == 0 {
		return read, errors.New("name a file to import, or - for stdin")
	}
	if first := slices.Index(paths, "-"); first >= 0 && slices.Contains(paths[first+1:], "-") {
		return read, errors.New("stdin can be read only once; give - once")
	}
	read.Columns = map[string]string{}
	for _, pair := range o.columns {
		field, header, found := strings.Cut(pair, "=")
		if !found {
			return read, fmt.Errorf("--column %q is not field=header; write it like --column lat=Breite", pair)
		}
		read.Columns[field] = header
	}
	if o.bbox != "" {
		box, err := geo.ParseBox(o.bbox)
		if err != nil {
			return read, err
		}
		read.Box = &box
	}
	return read, nil
}
