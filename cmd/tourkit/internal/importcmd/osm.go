package importcmd

import (
	"context"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/geo"
	"tourkit/ingest"
	"tourkit/store"
)

type importOSMOptions struct {
	destination
	read ingest.OSMOptions
	bbox string
}

func newImportOSMCommand(env *verb.Env) *cobra.Command {
	var options importOSMOptions
	command := &cobra.Command{
		Use:   "osm FILE",
		Short: "Make a city from an OpenStreetMap extract: POIs, walking times and a map",
		Long: `Take a city's best-known sights, its streets and its map from a .osm.pbf or .osm
file, and route the walks between all its POIs. The city can then be planned.

Popularity is assumed from how widely a sight is documented, and the stay from
its kind, until photos or your own figures say otherwise. An indoor sight with
no opening hours gets cautious assumed ones. A routed time never replaces one
that was imported or crawled. The streets stay in the database, so build routes
any POI that you add or move. See docs/streets.md.`,
		Example: `  tourkit import osm munich.osm.pbf --db munich.db
  tourkit import osm norway.osm.pbf --db oslo.db --bbox 10.68,59.89,10.8,59.94 --limit 200
  tourkit import osm london.osm.pbf --db london.db --streets-only`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if !command.Flags().Changed("limit") {
				options.read.Limit = 0
			} else if options.read.Limit == 0 {
				return exit.Usage(fmt.Errorf("the limit is 0; give 1 to %d", tourkit.MaxPOIs))
			}
			return runImportOSM(command.Context(), env, args[0], options)
		},
	}
	options.add(command)
	flags := command.Flags()
	flags.StringVar(&options.bbox, "bbox", "", "keep only what lies inside `W,S,E,N`, in degrees")
	flags.IntVar(&options.read.Limit, "limit", ingest.DefaultPlaces, "keep this `number` of the best POIs")
	flags.StringSliceVar(&options.read.Types, "type", nil, "take these `types` in place of the usual ones, such as tourism=museum")
	flags.StringSliceVar(&options.read.AddTypes, "add-type", nil, "take these `types` as well, such as amenity=library")
	flags.StringArrayVar(&options.read.Categories, "category", nil, "give a type another category, as `type=Category`; repeatable")
	flags.BoolVar(&options.read.StreetsOnly, "streets-only", false, "take no POIs, and route those that the city has")
	return command
}

func runImportOSM(ctx context.Context, env *verb.Env, path string, options importOSMOptions) error {
	if options.bbox != "" {
		box, err := geo.ParseBox(options.bbox)
		if err != nil {
			return exit.Usage(err)
		}
		options.read.Box = &box
	}
	defer collectOften()()
	return options.open(ctx, env, verb.Create, func(db *store.DB) error {
		var wipe func()
		options.read.Observer, wipe = env.Observe()
		result, err := ingest.ImportOSM(ctx, db, env.Inputs(path)[0], options.read)
		if wipe(); err != nil {
			return err
		}
		if options.JSON {
			return verb.PrintJSON(env.Stdout, result)
		}
		ingesttext.PrintOSM(env.Stdout, result)
		if options.dryRun {
			return nil
		}
		return printNextStep(ctx, env.Stdout, db)
	})
}

// printNextStep names the build, if the city needs one, and else a plan.
func printNextStep(ctx context.Context, w io.Writer, db *store.DB) error {
	return db.Read(ctx, func(snapshot *store.Snapshot) error {
		build, err := snapshot.Build()
		if err != nil {
			return err
		}
		needed, err := snapshot.NeedsBuild()
		if name := term.Clean(term.ShellWord(db.Path())); needed || build.Stale {
			ingesttext.PrintNextBuild(w, db.Path(), build)
		} else {
			fmt.Fprintln(w, "To plan a day, run: tourkit plan --db", name, "--budget 6h")
		}
		return err
	})
}

// collectOften keeps the heap near what is in use, where Go would let it double. An
// extract is held in large arrays with few pointers, so a collection costs little.
func collectOften() (restore func()) {
	before := debug.SetGCPercent(25)
	return func() { debug.SetGCPercent(before) }
}
