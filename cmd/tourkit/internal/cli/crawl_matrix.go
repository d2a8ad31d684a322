package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/ingest/google"
	"tourkit/internal/ingest/matrix"
	"tourkit/internal/ingest/osm"
	"tourkit/internal/store"
)

var (
	matrixSources = []string{sourceGoogle, sourceGoogleLegacy, sourceOSRM}
	travelModes   = []matrix.Mode{matrix.Walking, matrix.Cycling, matrix.Driving, matrix.Transit}
)

type matrixOptions struct {
	linkOptions
	Source string      `toml:"source"`
	Mode   matrix.Mode `toml:"mode"`
}

func newCrawlMatrixCommand(env *Env) *cobra.Command {
	var flags crawlFlags
	options := matrixOptions{Source: sourceGoogle, Mode: matrix.Walking}
	command := &cobra.Command{
		Use:   "matrix",
		Short: "Get the travel times that the city lacks from Google or OSRM",
		Long: `Get a travel time for each pair of POIs that has none, or only an estimate. The
source google is the Routes API, and google-legacy is Distance Matrix; their key
goes in GOOGLE_MAPS_API_KEY, and each pair is billed. The source osrm needs no key.

A pair with no route is stored as such, and no plan uses it. Each mode's times are
kept apart: plans use the mode of the last crawl that got every pair.

An OSRM server routes by the data that it loaded, whatever it is asked. With
--base-url, make sure that the server is one for --mode.`,
		Example: `  tourkit crawl matrix --db london.db --dry-run
  tourkit crawl matrix --db london.db --source osrm --mode cycling`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			job, err := env.newMatrixJob(options)
			if err != nil {
				return usageError{err}
			}
			return runCrawl(command.Context(), env, flags, job)
		},
	}
	flags.add(command, &options.linkOptions)
	addChoiceFlag(command, &options.Source, "source", "where the times come from", matrixSources...)
	addChoiceFlag(command, &options.Mode, "mode", "how tourists get about", travelModes...)
	return command
}

type matrixJob struct {
	via  *link
	mode matrix.Mode
	// coming is the most POIs that an earlier step of a refresh can bring.
	coming int
}

func (e *Env) newMatrixJob(options matrixOptions) (*matrixJob, error) {
	if options.Source == sourceOSRM && options.Mode == matrix.Transit {
		return nil, errors.New("OSRM knows no public transport; choose another mode, or the source google")
	}
	via, err := e.newLink(matrixService(options), options.linkOptions)
	return &matrixJob{via: via, mode: options.Mode}, err
}

func (j *matrixJob) link() *link { return j.via }

// source can be asked only once the link is connected.
func (j *matrixJob) source() matrix.Source {
	switch j.via.source {
	case sourceOSRM:
		return osm.OSRM{Web: j.via.client, Base: j.via.base, Mode: j.mode}
	case sourceGoogleLegacy:
		return google.LegacyMatrix{Client: j.via.google(), Mode: j.mode}
	default:
		return google.Routes{Client: j.via.google(), Mode: j.mode}
	}
}

func (j *matrixJob) forecast(tx *store.Tx, _ time.Time) (_ forecast, err error) {
	var size matrix.Forecast
	if tx != nil {
		size, err = matrix.ForecastCity(tx, j.mode, j.source().Limits())
	}
	switch {
	case size.POIs > 0:
		note := fmt.Sprintf("%s of the %s that the city has now lack a %s time.", term.Plural(size.Pairs, "pair"), term.Plural(size.POIs, "POI"), j.mode)
		return j.via.expect(exactly, size.Requests, size.Elements, note), err
	case j.coming > 0:
		size = matrix.ForecastFull(j.coming, j.source().Limits())
		return j.via.expect(atMost, size.Requests, size.Elements, fmt.Sprintf("That is for the limit of %s.", term.Plural(j.coming, "POI"))), err
	default:
		return j.via.expect(atLeast, 0, 0, "The city has no POIs yet; n of them take n × n elements."), err
	}
}

func (j *matrixJob) run(ctx context.Context, db *store.DB, watch crawlWatch) (crawlReport, error) {
	crawl := matrix.Crawl{Source: j.source(), Name: j.via.source, Origin: j.via.base, Mode: j.mode, DB: db, Progress: watch.progress}
	result, err := crawl.Run(ctx)
	for _, name := range result.CutOff {
		watch.warn(fmt.Sprintf("no route leads from %s; check its position", name))
	}
	if err == nil && result.Failed > 0 {
		err = fmt.Errorf("%s failed to answer for %s, listed in the rejects table; %w", j.via.name, term.Plural(result.Failed, "pair"), errPartial)
	}
	return &matrixReport{Mode: j.mode, Elements: j.via.client.Elements(), Result: result, name: j.via.name}, err
}

type matrixReport struct {
	crawlTotals
	Mode     matrix.Mode `json:"mode"`
	Elements int         `json:"elements"`
	matrix.Result
	name string
}

func (r *matrixReport) print(w io.Writer) {
	if r.Missing == 0 {
		fmt.Fprintf(w, "%s: no pair of the %s lacks a %s time.\n", r.name, term.Plural(r.POIs, "POI"), r.Mode)
		return
	}
	fmt.Fprintf(w, "%s: %s added for %s, in %s of %s.\n", r.name, term.Plural(r.Timed, string(r.Mode)+" time"),
		term.Plural(r.POIs, "POI"), term.Plural(r.Requests, "request"), term.Plural(r.Elements, "element"))
	if left := r.Missing - r.Timed - r.NoRoute; left > 0 || r.NoRoute > 0 {
		fmt.Fprintf(w, "  %s with no route, and %s still missing.\n", term.Plural(r.NoRoute, "pair"), term.Count(left))
	}
	if r.PlansUse != r.Mode {
		fmt.Fprintf(w, "  Plans use %s times until every pair has a %s one.\n", r.PlansUse, r.Mode)
	}
	if r.Source != sourceOSRM && (r.Mode == matrix.Walking || r.Mode == matrix.Cycling) {
		fmt.Fprintln(w, "  Google's walking and cycling routes may lack clear footways or cycle paths.")
	}
}
