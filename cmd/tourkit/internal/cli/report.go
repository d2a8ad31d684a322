package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"tourkit/cmd/tourkit/internal/report"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/atomicfile"
	"tourkit/store"
)

type reportOptions struct {
	cityFlags
	// Zero means the newest, if there is any.
	run, evaluation int64
	out, title      string
}

func newReportCommand(env *Env) *cobra.Command {
	var options reportOptions
	command := &cobra.Command{
		Use:   "report",
		Short: "Write a city and its plan as one HTML page",
		Long: `Write one HTML page that loads nothing from outside, and so can be sent on.

It has a map of the POIs, with streets, water and parks after 'import osm', and
the charts of the dataset. A stored run adds each tourist's route, timeline and
front, the people at POIs with a visitor limit, the load on the network and its
bottlenecks. The run's newest simulation adds its table and charts, and a stored
evaluation its tables and distributions.`,
		Example: `  tourkit report --db london.db
  tourkit report --db london.db --run 2 --title "London, bank holiday" --out holiday.html`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runReport(command.Context(), env, options) },
	}
	options.add(command)
	addRunFlag(command, &options.run)
	command.Flags().Int64Var(&options.evaluation, "evaluation", 0, "the evaluation's `id` (default: the newest)")
	command.Flags().StringVar(&options.out, "out", "", "the `file` to write, or - for stdout (default: the database's name, with .html)")
	command.Flags().StringVar(&options.title, "title", "", "the page's heading (default: from the database's name)")
	return command
}

func runReport(ctx context.Context, env *Env, options reportOptions) error {
	if options.out == "" {
		options.out = reportPath(options.db)
		if err := env.declareReport(options.out); err != nil {
			return err
		}
	}
	if options.out == "-" && options.json {
		return usageError{errors.New("--json needs stdout for itself; name a file with --out")}
	}
	return env.withDatabase(ctx, options.db, readOnly, func(db *store.DB) error {
		content, err := env.writeReport(ctx, db, options)
		if err != nil || options.out == "-" {
			return err
		}
		return printReportWritten(env.Stdout, content, options)
	})
}

// reportPath is where a database's report goes by default: london.db gives london.html.
func reportPath(db string) string {
	return strings.TrimSuffix(db, filepath.Ext(db)) + ".html"
}

func (e *Env) declareReport(path string) error {
	return e.declare(namedFile{outputFile, "the report " + path, path})
}

// cityName makes a name of a database's: new-delhi.db gives New Delhi.
func cityName(db string) string {
	name := strings.TrimSuffix(filepath.Base(db), filepath.Ext(db))
	return cases.Title(language.Und, cases.NoLower).String(strings.NewReplacer("_", " ", "-", " ").Replace(name))
}

func (e *Env) writeReport(ctx context.Context, db *store.DB, options reportOptions) (content report.Content, err error) {
	err = db.Read(ctx, func(snapshot *store.Snapshot) error {
		content, err = report.Read(snapshot, options.run, options.evaluation)
		return err
	})
	e.warnIfStale(options.db, content.Build)
	if err != nil {
		return content, err
	}
	content.Title = cmp.Or(options.title, cityName(db.Path()))
	e.warnOfTerms(content.Credits)
	if options.out == "-" {
		return content, report.Write(e.Stdout, content)
	}
	return content, atomicfile.Write(options.out, func(w io.Writer) error { return cmp.Or(report.Write(w, content), ctx.Err()) })
}

func printReportWritten(w io.Writer, content report.Content, options reportOptions) error {
	written := struct {
		File       string `json:"file"`
		Run        *int64 `json:"run"`
		Evaluation *int64 `json:"evaluation"`
		Simulation *int64 `json:"simulation"`
	}{File: options.out}
	parts := []string{"the city"}
	if content.Run != nil {
		written.Run = &content.Run.ID
		parts = append(parts, fmt.Sprintf("run %d", content.Run.ID))
	}
	if content.Simulation != nil {
		written.Simulation = &content.Simulation.ID
		parts = append(parts, fmt.Sprintf("simulation %d", content.Simulation.ID))
	}
	if content.Evaluation != nil {
		written.Evaluation = &content.Evaluation.ID
		parts = append(parts, fmt.Sprintf("evaluation %d", content.Evaluation.ID))
	}
	if options.json {
		return printJSON(w, written)
	}
	fmt.Fprintf(w, "Wrote %s: %s.\n", term.Clean(options.out), strings.Join(parts, ", "))
	if content.Run == nil {
		fmt.Fprintf(w, "To add a plan, first run 'tourkit solve --db %s'.\n", term.Clean(term.ShellWord(options.db)))
	}
	return nil
}
