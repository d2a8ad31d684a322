package cli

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

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/fixtures/london"
	"tourkit/ingest"
	"tourkit/internal/sources"
	"tourkit/store"
)

const demoNotice = `This London is synthetic. Its landmarks are real, but its streets, river,
photos, visitors and walking times are generated, with the faults that real
data has.`

type demoOptions struct{ cityFlags }

type demoResult struct {
	Synthetic bool                  `json:"synthetic"`
	Imports   []ingest.ImportResult `json:"imports"`
	Streets   *ingest.OSMResult     `json:"streets"`
	Build     *ingest.BuildResult   `json:"build"`
	Solve     json.RawMessage       `json:"solve"`
	Report    string                `json:"report"`
}

func newDemoCommand(env *Env) *cobra.Command {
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
	command.Flags().StringVar(&options.db, "db", "demo.db", "the SQLite `file` to make")
	must(command.MarkFlagFilename("db", "db", "sqlite"))
	addJSONFlag(command, &options.json)
	return command
}

func runDemo(ctx context.Context, env *Env, options demoOptions) error {
	result := demoResult{Synthetic: true, Report: reportPath(options.db)}
	if result.Report == options.db {
		return usageError{errors.New("--db names the file that the report goes to; give one such as demo.db")}
	}
	if err := refuseOthersDatabase(ctx, env, options.db); err != nil {
		return err
	}
	if err := env.declareReport(result.Report); err != nil {
		return err
	}
	screen, solver := env.Stdout, *env
	var solved bytes.Buffer
	if options.json {
		screen, solver.Stdout = io.Discard, &solved
	}
	fmt.Fprintln(screen, demoNotice)
	err := env.withDatabase(ctx, options.db, create, func(db *store.DB) error {
		if err := result.prepare(ctx, env, db, screen); err != nil {
			return err
		}
		fmt.Fprint(screen, "\n== solve\n")
		solving := defaultSolveOptions()
		solving.cityFlags = options.cityFlags
		if err := runSolve(ctx, &solver, solving); err != nil {
			return err
		}
		_, err := env.writeReport(ctx, db, reportOptions{cityFlags: options.cityFlags, out: result.Report, title: "London (demo)"})
		return err
	})
	if err != nil {
		return err
	}
	if options.json {
		result.Solve = solved.Bytes()
		return printJSON(env.Stdout, result)
	}
	fmt.Fprintf(screen, "\n== report\nWrote %s; open it in a browser.\nFor the real London: tourkit fetch london --db london.db\n", term.Clean(result.Report))
	return nil
}

// prepare imports and builds the city.
func (r *demoResult) prepare(ctx context.Context, env *Env, db *store.DB, screen io.Writer) (err error) {
	fmt.Fprint(screen, "\n== import\n")
	// The faults are deliberate: they are counted, but not warned of.
	if r.Imports, err = ingest.ImportDataset(ctx, db, london.Dataset(), ingest.ImportOptions{}); err != nil {
		return err
	}
	printImports(screen, db, r.Imports...)
	if r.Streets, err = ingest.ImportOSM(ctx, db, london.Streets(), ingest.OSMOptions{StreetsOnly: true, Source: sources.Demo}); err != nil {
		return err
	}
	printOSM(screen, r.Streets)
	fmt.Fprint(screen, "\n== build\n")
	if r.Build, err = env.build(ctx, db, ingest.DefaultBuildSettings()); err != nil {
		return err
	}
	printBuild(screen, r.Build)
	return nil
}

func refuseOthersDatabase(ctx context.Context, env *Env, path string) error {
	err := env.withSnapshot(ctx, path, func(snapshot *store.Snapshot) error {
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
