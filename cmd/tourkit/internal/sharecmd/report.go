// Package sharecmd holds the commands that write a file to pass on: report and export.
package sharecmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/fileguard"
	"tourkit/cmd/tourkit/internal/report"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/internal/atomicfile"
	"tourkit/store"
)

type reportOptions struct {
	cmdflag.City
	// Zero means the newest, if there is any.
	run, evaluation int64
	out, title      string
	bookings        string
}

// NewReport makes "tourkit report".
func NewReport(env *verb.Env) *cobra.Command {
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
	options.Add(command)
	cmdflag.AddRun(command, &options.run)
	cmdflag.AddBookings(command, &options.bookings)
	command.Flags().Int64Var(&options.evaluation, "evaluation", 0, "the evaluation's `id` (default: the newest)")
	command.Flags().StringVar(&options.out, "out", "", "the `file` to write, or - for stdout (default: the database's name, with .html)")
	command.Flags().StringVar(&options.title, "title", "", "the page's heading (default: from the database's name)")
	return command
}

func runReport(ctx context.Context, env *verb.Env, options reportOptions) error {
	if options.out == "" {
		options.out = ReportPath(options.DB)
		if err := DeclareReport(env, options.out); err != nil {
			return err
		}
	}
	if options.out == "-" && options.JSON {
		return exit.Usage(errors.New("--json needs stdout for itself; name a file with --out"))
	}
	return env.WithDatabase(ctx, options.DB, verb.ReadOnly, func(db *store.DB) error {
		content, err := writePage(ctx, env, db, options)
		if err != nil || options.out == "-" {
			return err
		}
		return printReportWritten(env.Stdout, content, options)
	})
}

// ReportPath is where a database's report goes by default: london.db gives london.html.
func ReportPath(db string) string {
	return strings.TrimSuffix(db, filepath.Ext(db)) + ".html"
}

// DeclareReport guards a report's file that no flag names.
func DeclareReport(env *verb.Env, path string) error {
	return env.Declare(fileguard.File{Role: fileguard.Output, Label: "the report " + path, Path: path})
}

func writePage(ctx context.Context, env *verb.Env, db *store.DB, options reportOptions) (content report.Content, err error) {
	err = db.Read(ctx, func(snapshot *store.Snapshot) error {
		content, err = report.Read(snapshot, options.run, options.bookings, options.evaluation)
		return err
	})
	env.WarnIfStale(options.DB, content.Build)
	if err != nil {
		return content, err
	}
	if options.bookings != "" {
		for _, warning := range content.Run.Result.Warnings {
			env.Warn(warning)
		}
	}
	content.Title = cmp.Or(options.title, report.CityName(db.Path()))
	env.WarnOfTerms(content.Credits)
	if options.out == "-" {
		return content, report.Write(env.Stdout, content)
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
	if options.bookings != "" {
		parts = append(parts, "the bookings for "+options.bookings)
	} else if content.Run != nil {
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
	if options.JSON {
		return verb.PrintJSON(w, written)
	}
	fmt.Fprintf(w, "Wrote %s: %s.\n", term.Clean(options.out), strings.Join(parts, ", "))
	if content.Run == nil {
		fmt.Fprintf(w, "To add a plan, first run 'tourkit solve --db %s'.\n", term.Clean(term.ShellWord(options.DB)))
	}
	return nil
}

// WriteReport writes the page on the newest run and evaluation to out, and prints only warnings.
func WriteReport(ctx context.Context, env *verb.Env, db *store.DB, city cmdflag.City, out, title string) error {
	_, err := writePage(ctx, env, db, reportOptions{City: city, out: out, title: title})
	return err
}
