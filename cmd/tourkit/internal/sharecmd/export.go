package sharecmd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/internal/atomicfile"
	"tourkit/internal/credit"
	"tourkit/internal/words"
	"tourkit/solve"
	"tourkit/solve/export"
	"tourkit/store"
	"tourkit/store/runs"
)

type exportOptions struct {
	cmdflag.City
	run      int64
	tourists []string
	format   export.Format
	out      string
	zone     *time.Location
}

// NewExport makes "tourkit export".
func NewExport(env *verb.Env) *cobra.Command {
	var options exportOptions
	command := &cobra.Command{
		Use:   "export",
		Short: "Write a run's itineraries as GeoJSON, GPX, KML, a calendar or CSV",
		Long: `Write a stored run's itineraries: GeoJSON (RFC 7946) for maps, GPX 1.1 for GPS
devices, KML 2.2 for map apps, iCalendar (ics) with an event for each stop, or
CSV with a row for each stop. Without --format, the name of --out decides, and
stdout gets GeoJSON. Routes follow the streets, in a city that has them and goes
on foot; other lines between stops are straight.`,
		Example: `  tourkit export --db london.db --out london.geojson
  tourkit export --db london.db --tourist t001 --out t001.gpx
  tourkit export --db london.db --tourist t001 --out t001.ics --time-zone Europe/London
  tourkit export --db london.db --run 2 --format csv`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runExport(command.Context(), env, options) },
	}
	options.Add(command)
	cmdflag.AddRun(command, &options.run)
	command.Flags().StringArrayVar(&options.tourists, "tourist", nil, "only the tourist, trip or day with this `id`; repeats")
	command.Flags().StringVar(&options.out, "out", "", "the `file` to write (default: stdout)")
	cmdflag.AddChoice(command, &options.format, "format", "the kind of file", export.GeoJSON, export.GPX, export.KML, export.ICS, export.CSV)
	cmdflag.AddCalendarZone(command, &options.zone)
	return command
}

func runExport(ctx context.Context, env *verb.Env, options exportOptions) error {
	if options.format == "" {
		var known bool
		if options.format, known = export.FormatOf(options.out); !known {
			return exit.Usage(fmt.Errorf("--out %s: end the name with .geojson, .gpx, .kml, .ics or .csv, or choose with --format", options.out))
		}
	}
	if options.zone != nil && options.format != export.ICS {
		return exit.Usage(cmdflag.ErrZoneWithoutCalendar)
	}
	toStdout := options.out == "" || options.out == "-"
	if options.JSON && toStdout && options.format != export.GeoJSON {
		return exit.Usage(errors.New("--json needs stdout for itself; add --out FILE"))
	}
	var run *solve.Run
	wanted := export.Options{Format: options.format, Tourists: options.tourists, Zone: options.zone}
	err := env.WithSnapshot(ctx, options.DB, func(snapshot *store.Snapshot) (err error) {
		if run, err = runs.Read(snapshot, options.run); err == nil {
			wanted.Streets, err = runs.Walkways(snapshot, run)
		}
		if err == nil {
			wanted.Transit, err = runs.Timetable(snapshot, run)
		}
		return err
	})
	if err != nil {
		return err
	}
	var summary export.Summary
	write := func(w io.Writer) (err error) {
		summary, err = export.Write(w, run, wanted)
		return err
	}
	if toStdout {
		err = write(env.Stdout)
	} else {
		err = atomicfile.Write(options.out, write)
	}
	if errors.Is(err, export.ErrNoDate) {
		return exit.Usage(fmt.Errorf("%w; plan again with --date, or give the cohort a date column", err))
	} else if err != nil {
		return err
	}
	if summary.Unplanned > 0 {
		env.Warn(fmt.Sprintf("left out %s; 'tourkit explain' says why", words.Plural(summary.Unplanned, "unplanned "+words.Entry(run.Tourists))))
	}
	if summary.Undated > 0 {
		env.Warn(fmt.Sprintf("left out %s with no date, which a calendar needs", words.Plural(summary.Undated, words.Entry(run.Tourists))))
	}
	env.WarnOfTerms(credit.ForPOIs(run.POIs, run.Sources))
	if toStdout {
		return nil
	}
	return printExported(env.Stdout, run, summary, options)
}

func printExported(w io.Writer, run *solve.Run, summary export.Summary, options exportOptions) error {
	if options.JSON {
		return verb.PrintJSON(w, struct {
			File     string        `json:"file"`
			Format   export.Format `json:"format"`
			Run      int64         `json:"run"`
			Tourists int           `json:"tourists"`
		}{options.out, options.format, run.ID, summary.Written})
	}
	fmt.Fprintf(w, "Wrote %s: %s of run %d.\n", term.Clean(options.out), words.Plural(summary.Written, words.Entry(run.Tourists)), run.ID)
	return nil
}
