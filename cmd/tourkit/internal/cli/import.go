package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tourkit/geo"
	"tourkit/internal/ingest/files"
	"tourkit/internal/store"
	"tourkit/internal/units"
)

type importOptions struct {
	cityFlags
	read    files.Options
	columns []string
	bbox    string
}

func newImportGroup(env *Env) *cobra.Command {
	parent := newParentCommand("import", "Load a city's POIs, photos and travel times from files",
		`  tourkit import dataset Datasets/Raw/London --db london.db
  tourkit import pois pois.xlsx --db porto.db
  tourkit import photos photos.csv.gz --db porto.db`,
		newImportDatasetCommand(env), newImportPOIsCommand(env), newImportPhotosCommand(env), newImportTravelCommand(env))
	parent.Long = `Load a city's POIs, photos and travel times from files, creating the database if
it is missing. Import the POIs first, and run build afterwards.

Each import is one transaction. Importing the same data again changes nothing,
and a row whose id is already stored corrects it.`
	return parent
}

// newImportCommand completes a command that has only its help.
func newImportCommand(env *Env, kind store.Kind, command *cobra.Command) *cobra.Command {
	var options importOptions
	command.Use = string(kind) + " FILE..."
	command.RunE = func(command *cobra.Command, paths []string) error {
		return runImport(command.Context(), env, kind, paths, options)
	}
	options.add(command)
	addReadFlags(command, &options.read)
	flags := command.Flags()
	flags.StringArrayVar(&options.columns, "column", nil, "read a field from a column of another name, as `field=header`; repeat for more")
	if kind != store.KindTravel {
		flags.StringVar(&options.bbox, "bbox", "", "keep only the rows inside `W,S,E,N`, in degrees")
	}
	if kind == store.KindPhotos {
		flags.StringVar(&options.read.User, "user", "", "the `id` of who took the photos, for a file with no column for it")
	}
	return command
}

// addReadFlags registers the flags that every import takes.
func addReadFlags(command *cobra.Command, options *files.Options) {
	addChoiceFlag(command, &options.DateOrder, "date-order", "how to read 01/02/2024, where the file does not settle it", units.DayFirst, units.MonthFirst)
	addChoiceFlag(command, &options.DecimalMark, "decimal-mark", "how to read 1,234, where the file does not settle it", units.DecimalPoint, units.DecimalComma)
	command.Flags().StringVar(&options.Encoding, "encoding", "", "the code `page` of text that is neither Unicode nor Windows-1252, such as windows-1251")
	command.Flags().BoolVar(&options.Strict, "strict", false, "load nothing if any row is bad")
}

func runImport(ctx context.Context, env *Env, kind store.Kind, paths []string, options importOptions) error {
	read, err := options.resolve(kind, paths)
	if err != nil {
		return usageError{err}
	}
	return env.withDatabase(ctx, options.db, store.Create, func(db *store.DB) error {
		result, err := env.importFiles(ctx, db, kind, paths, read)
		if err != nil {
			return err
		}
		if options.json {
			return printJSON(env.Stdout, result)
		}
		printImports(env.Stdout, db, result)
		printBuildHint(env.Stdout, db, result)
		return nil
	})
}

func (o importOptions) resolve(kind store.Kind, paths []string) (files.Options, error) {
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
	return read, read.Check(kind)
}

// importFiles loads files of one kind in one transaction, and prints their warnings.
func (e *Env) importFiles(ctx context.Context, db *store.DB, kind store.Kind, paths []string, options files.Options) (result files.Result, err error) {
	sources := make([]files.Source, len(paths))
	for i, path := range paths {
		sources[i] = files.Source{Path: path, Stdin: e.Stdin}
	}
	options.Warn = e.warn
	err = db.Write(ctx, func(tx *store.Tx) error {
		result, err = files.Import(ctx, tx, kind, sources, options)
		return err
	})
	if err == nil {
		e.warnOfRejects(result)
	}
	return result, err
}
