// Package democmd is the demo command, which runs the steps of the others on a synthetic city.
package democmd

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/citycmd"
	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/plancmd"
	"tourkit/cmd/tourkit/internal/sharecmd"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/fixtures/london"
	"tourkit/ingest"
	"tourkit/internal/sources"
	"tourkit/store"
)

const demoNotice = `This London is synthetic. Its landmarks are real, but its streets, river,
timetable, photos, visitors and walking times are generated, with the faults
that real data has.`

type demoOptions struct{ cmdflag.City }

type demoResult struct {
	Synthetic bool                  `json:"synthetic"`
	Imports   []ingest.ImportResult `json:"imports"`
	Streets   *ingest.OSMResult     `json:"streets"`
	Feeds     []ingest.FeedResult   `json:"feeds"`
	Build     *ingest.BuildResult   `json:"build"`
	Solve     json.RawMessage       `json:"solve"`
	Report    string                `json:"report"`
}

// NewDemo makes "tourkit demo".
func NewDemo(env *verb.Env) *cobra.Command {
	var options demoOptions
	command := &cobra.Command{
		Use:   "demo",
		Short: "Run the whole pipeline, offline, on a synthetic London",
		Long: `Import the built-in city, build it, plan a day for 250 tourists, and write a
report beside the database. Each step is the one that real data goes through.

` + demoNotice + `

The demo can be run again on its own database, and refuses any other.`,
		Example: `  tourkit demo
  tourkit demo --db try.db`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runDemo(command.Context(), env, options) },
	}
	command.Flags().StringVar(&options.DB, "db", "demo.db", "the SQLite `file` to make")
	cmdflag.Must(command.MarkFlagFilename("db", "db", "sqlite"))
	cmdflag.AddJSON(command, &options.JSON)
	return command
}

func runDemo(ctx context.Context, env *verb.Env, options demoOptions) error {
	result := demoResult{Synthetic: true, Report: sharecmd.ReportPath(options.DB)}
	if result.Report == options.DB {
		return exit.Usage(errors.New("--db names the file that the report goes to; give one such as demo.db"))
	}
	if err := refuseOthersDatabase(ctx, env, options.DB); err != nil {
		return err
	}
	if err := sharecmd.DeclareReport(env, result.Report); err != nil {
		return err
	}
	screen, solver := env.Stdout, *env
	var solved bytes.Buffer
	if options.JSON {
		screen, solver.Stdout = io.Discard, &solved
	}
	fmt.Fprintln(screen, demoNotice)
	err := env.WithDatabase(ctx, options.DB, verb.Create, func(db *store.DB) error {
		if err := result.prepare(ctx, env, db, screen); err != nil {
			return err
		}
		fmt.Fprint(screen, "\n== solve\n")
		if err := plancmd.SolveWithDefaults(ctx, &solver, options.City); err != nil {
			return err
		}
		return sharecmd.WriteReport(ctx, env, db, options.City, result.Report, "London (demo)")
	})
	if err != nil {
		return err
	}
	if options.JSON {
		result.Solve = solved.Bytes()
		return verb.PrintJSON(env.Stdout, result)
	}
	fmt.Fprintf(screen, "\n== report\nWrote %s; open it in a browser.\nFor the real London: tourkit fetch london --db london.db\n", term.Clean(result.Report))
	fmt.Fprintf(screen, "To plan a day in the browser: tourkit serve --db %s\n", term.ShellWord(options.DB))
	return nil
}

// prepare imports and builds the city.
func (r *demoResult) prepare(ctx context.Context, env *verb.Env, db *store.DB, screen io.Writer) (err error) {
	fmt.Fprint(screen, "\n== import\n")
	// The faults are deliberate: they are counted, but not warned of.
	if r.Imports, err = ingest.ImportDataset(ctx, db, london.Dataset(), ingest.ImportOptions{}); err != nil {
		return err
	}
	ingesttext.PrintImports(screen, db, r.Imports...)
	if r.Streets, err = ingest.ImportOSM(ctx, db, london.Streets(), ingest.OSMOptions{StreetsOnly: true, Source: sources.Demo}); err != nil {
		return err
	}
	ingesttext.PrintOSM(screen, r.Streets)
	if r.Feeds, err = ingest.ImportGTFS(ctx, db, []ingest.File{london.Feed()}, ingest.GTFSOptions{Source: sources.Demo}); err != nil {
		return err
	}
	ingesttext.PrintFeeds(screen, db.Path(), r.Feeds...)
	fmt.Fprint(screen, "\n== build\n")
	if r.Build, err = citycmd.Build(ctx, env, db, ingest.DefaultBuildSettings()); err != nil {
		return err
	}
	ingesttext.PrintBuild(screen, r.Build)
	return nil
}

func refuseOthersDatabase(ctx context.Context, env *verb.Env, path string) error {
	err := env.WithSnapshot(ctx, path, func(snapshot *store.Snapshot) error {
		loaded, err := snapshot.LoadedSources()
		if slices.ContainsFunc(loaded, func(source string) bool { return source != sources.Demo }) {
			return fmt.Errorf("%s holds data that the demo did not make, and was left as it is; name a new file with --db", path)
		}
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}
