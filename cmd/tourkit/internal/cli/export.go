package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/export"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/atomicfile"
	"tourkit/internal/credit"
	"tourkit/internal/suggest"
	"tourkit/internal/words"
	"tourkit/store"
	"tourkit/store/runs"
)

type exportOptions struct {
	cityFlags
	run      int64
	tourists []string
	format   export.Format
	out      string
}

func newExportCommand(env *Env) *cobra.Command {
	var options exportOptions
	command := &cobra.Command{
		Use:   "export",
		Short: "Write a run's itineraries as GeoJSON, GPX or CSV",
		Long: `Write a stored run's itineraries: GeoJSON (RFC 7946) for maps, GPX 1.1 for GPS
devices, or CSV with a row for each stop. Without --format, the name of --out
decides, and stdout gets GeoJSON. Lines between stops are straight.`,
		Example: `  tourkit export --db london.db --out london.geojson
  tourkit export --db london.db --tourist t001 --out t001.gpx
  tourkit export --db london.db --run 2 --format csv`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runExport(command.Context(), env, options) },
	}
	options.add(command)
	addRunFlag(command, &options.run)
	command.Flags().StringArrayVar(&options.tourists, "tourist", nil, "only the tourist with this `id`; repeats")
	command.Flags().StringVar(&options.out, "out", "", "the `file` to write (default: stdout)")
	addChoiceFlag(command, &options.format, "format", "the kind of file", export.GeoJSON, export.GPX, export.CSV)
	return command
}

func runExport(ctx context.Context, env *Env, options exportOptions) error {
	if err := refuseDatabaseAsOutput(options.out); err != nil {
		return err
	}
	if options.format == "" {
		var known bool
		if options.format, known = export.FormatOf(options.out); !known {
			return usageError{fmt.Errorf("--out %s: end the name with .geojson, .gpx or .csv, or choose with --format", options.out)}
		}
	}
	toStdout := options.out == "" || options.out == "-"
	if options.json && toStdout && options.format != export.GeoJSON {
		return usageError{errors.New("--json needs stdout for itself; add --out FILE")}
	}
	run, err := env.readExport(ctx, options)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error { return export.Write(w, options.format, run) }
	if toStdout {
		return write(env.Stdout)
	}
	if err := atomicfile.Write(options.out, write); err != nil {
		return err
	}
	if options.json {
		return printJSON(env.Stdout, struct {
			File     string        `json:"file"`
			Format   export.Format `json:"format"`
			Run      int64         `json:"run"`
			Tourists int           `json:"tourists"`
		}{options.out, options.format, run.ID, len(run.Plans)})
	}
	fmt.Fprintf(env.Stdout, "Wrote %s: %s of run %d.\n", term.Clean(options.out), words.Plural(len(run.Plans), "tourist"), run.ID)
	return nil
}

// readExport reads the run and keeps those of the wanted tourists who have a plan.
func (e *Env) readExport(ctx context.Context, options exportOptions) (export.Run, error) {
	var run *runs.Run
	var credits credit.List
	err := e.withSnapshot(ctx, options.db, func(snapshot *store.Snapshot) (err error) {
		if run, err = runs.Read(snapshot, options.run); err == nil {
			credits, err = readCredits(snapshot, run)
		}
		return err
	})
	if err == nil {
		err = requireTourists(run, options.tourists)
	}
	if err != nil {
		return export.Run{}, err
	}
	kept, unplanned := export.Run{ID: run.ID, POIs: run.POIs, Attribution: credits.Notice()}, 0
	for i, plan := range run.Result.Tourists {
		switch {
		case len(options.tourists) > 0 && !slices.Contains(options.tourists, plan.ID):
		case plan.Unplanned != nil:
			unplanned++
		default:
			kept.Tourists, kept.Plans = append(kept.Tourists, run.Tourists[i]), append(kept.Plans, plan)
		}
	}
	if len(kept.Plans) == 0 {
		return kept, noPlanError{errors.New("there is no itinerary to export; 'tourkit explain' says why a tourist is unplanned")}
	}
	if unplanned > 0 {
		e.warn(fmt.Sprintf("left out %s; 'tourkit explain' says why", words.Plural(unplanned, "unplanned tourist")))
	}
	e.warnOfTerms(credits)
	return kept, nil
}

func requireTourists(run *runs.Run, wanted []string) error {
	ids := make([]string, len(run.Tourists))
	for i, tourist := range run.Tourists {
		ids[i] = tourist.ID
	}
	for _, id := range wanted {
		if !slices.Contains(ids, id) {
			return &tourkit.InputError{
				Cause:  fmt.Sprintf("run %d has no tourist %q", run.ID, id),
				Remedy: suggest.Remedy(id, ids, "the table run_tourists lists them"),
			}
		}
	}
	return nil
}
