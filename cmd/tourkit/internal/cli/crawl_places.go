package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/geo"
	"tourkit/internal/ingest/google"
	"tourkit/internal/ingest/osm"
	"tourkit/internal/ingest/places"
	"tourkit/internal/store"
)

// defaultLimit keeps a full matrix within Google's 10,000 free elements a month.
const defaultLimit = 100

var placesSources = []string{sourceGoogle, sourceGoogleLegacy, sourceOSM}

type placesOptions struct {
	linkOptions
	Source     string   `toml:"source"`
	Limit      *int     `toml:"limit"`
	Types      []string `toml:"types"`
	Categories []string `toml:"categories"`
	MaxAge     string   `toml:"max_age"`
}

func newCrawlPlacesCommand(env *Env) *cobra.Command {
	var (
		flags crawlFlags
		box   boxFlag
	)
	options := placesOptions{Source: sourceGoogle, Limit: new(int)}
	command := &cobra.Command{
		Use:   "places",
		Short: "Get the best-known POIs of an area from Google or OpenStreetMap",
		Long: `Get the best-known POIs of an area. The source google is the Places API (New), and
google-legacy the old one; their key goes in GOOGLE_MAPS_API_KEY. The source osm is
OpenStreetMap through Overpass: it needs no key, and gives opening hours.

Where a search reaches the source's cap, its area is searched again in halves.
Duplicates are merged, and the best are kept: Google's by their number of
ratings, OpenStreetMap's by how widely they are documented and translated. POIs
that an earlier crawl kept, and that are no longer among the best, are removed.`,
		Example: `  tourkit crawl places --db london.db --bbox -0.2,51.47,0,51.55 --source osm --limit 50
  tourkit crawl places --db london.db --bbox -0.2,51.47,0,51.55 --category art_gallery=Gallery --dry-run`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			job, err := env.newPlacesJob(box.Box, options)
			if err != nil {
				return usageError{err}
			}
			return runCrawl(command.Context(), env, flags, job)
		},
	}
	flags.add(command, &options.linkOptions)
	box.add(command)
	addChoiceFlag(command, &options.Source, "source", "where the POIs come from", placesSources...)
	command.Flags().IntVar(options.Limit, "limit", defaultLimit, "keep this `number` of the best POIs")
	command.Flags().StringSliceVar(&options.Types, "type", nil, "search for these `types` in place of the usual ones, such as museum or, for osm, tourism=museum")
	command.Flags().StringArrayVar(&options.Categories, "category", nil, "give a type another category, as `type=Category`; repeatable")
	command.Flags().StringVar(&options.MaxAge, "max-age", "", "use the last search's results again if it is younger than this `time`, such as 7d")
	return command
}

type placesJob struct {
	via     *link
	request places.Request
}

func (e *Env) newPlacesJob(box geo.Box, options placesOptions) (*placesJob, error) {
	via, linkErr := e.newLink(placesService(options.Source), options.linkOptions)
	maxAge, ageErr := optionalDuration("max age", options.MaxAge)
	if err := cmp.Or(linkErr, ageErr); err != nil {
		return nil, err
	}
	limit := *cmp.Or(options.Limit, new(defaultLimit))
	if limit < 1 || limit > tourkit.MaxPOIs {
		return nil, fmt.Errorf("the limit is %d; give 1 to %d", limit, tourkit.MaxPOIs)
	}
	job := &placesJob{via, places.Request{Name: via.source, Origin: via.base, Box: box, Limit: limit, MaxAge: maxAge}}
	for _, kind := range options.Types {
		job.request.Types = append(job.request.Types, strings.ToLower(strings.TrimSpace(kind)))
	}
	for _, text := range options.Categories {
		rule, err := places.ParseRule(text)
		if err != nil {
			return nil, err
		}
		job.request.Categories = append(job.request.Categories, rule)
	}
	job.request.Source = job.source()
	_, err := job.request.FirstTiles()
	return job, err
}

func (j *placesJob) link() *link { return j.via }

// source can search only once the link is connected.
func (j *placesJob) source() places.Source {
	switch j.via.source {
	case sourceOSM:
		return osm.Overpass{Web: j.via.client, Base: j.via.base}
	case sourceGoogleLegacy:
		return google.LegacyPlaces{Client: j.via.google()}
	default:
		return google.Places{Client: j.via.google()}
	}
}

func (j *placesJob) forecast(tx *store.Tx, now time.Time) (forecast, error) {
	requests, err := j.request.Forecast(tx, now)
	if requests == 0 || j.request.Source.Cap() == 0 {
		return j.via.expect(exactly, requests, 0, ""), err
	}
	return j.via.expect(atLeast, requests, 0, "A dense area takes more, about one for every 5 to 10 places in it; --max-requests caps the bill."), err
}

func (j *placesJob) run(ctx context.Context, db *store.DB, watch crawlWatch) (crawlReport, error) {
	j.request.Source = j.source()
	crawl := places.Crawl{Request: j.request, DB: db, Now: watch.now, Progress: watch.progress, Warn: watch.warn}
	result, err := crawl.Run(ctx)
	report := &placesReport{Result: result, Incomplete: []string{}, name: j.via.name}
	if report.Categories == nil {
		report.Categories = map[string]int{}
	}
	for _, tile := range result.Incomplete {
		report.Incomplete = append(report.Incomplete, tile.Box.String())
		watch.warn(fmt.Sprintf("the search for %s in box %s is incomplete: it reaches the cap of %d results, and halving it cannot help", tile.Query, tile.Box, j.request.Source.Cap()))
	}
	if err == nil && result.Found == 0 {
		watch.warn("no places were found; check the types, and that the box is west,south,east,north")
	}
	return report, err
}

type placesReport struct {
	crawlTotals
	places.Result
	// Incomplete lists the boxes whose search stayed capped.
	Incomplete []string `json:"incomplete"`
	name       string
}

func (r *placesReport) print(w io.Writer) {
	if !r.Complete {
		fmt.Fprintf(w, "%s: the search is unfinished after %s. The POIs change once it is done.\n", r.name, term.Plural(r.Requests, "request"))
		return
	}
	fmt.Fprintf(w, "%s: kept the best %s of %s, in %s.\n", r.name, term.Count(r.Kept), term.Plural(r.Found, "place"), term.Plural(r.Requests, "request"))
	fmt.Fprintf(w, "  %s added, %s updated, %s removed; %s merged, %s rejected.\n", term.Plural(r.Added, "POI"),
		term.Count(r.Updated), term.Count(r.Removed), term.Plural(r.Merged, "duplicate"), term.Count(r.Rejected))
	if r.Known > 0 {
		fmt.Fprintf(w, "  Left as another source has them: %s.\n", term.Count(r.Known))
	}
	var shares []string
	for _, name := range slices.Sorted(maps.Keys(r.Categories)) {
		shares = append(shares, term.Clean(name)+" "+term.Count(r.Categories[name]))
	}
	if len(shares) > 0 {
		fmt.Fprintf(w, "  %s.\n", strings.Join(shares, ", "))
	}
}
