package crawlcmd

import (
	"fmt"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
	"tourkit/internal/sources"
	"tourkit/internal/units"
)

func newCrawlPlacesCommand(env *verb.Env) *cobra.Command {
	var (
		flags  crawlFlags
		box    boxFlag
		maxAge string
	)
	request := ingest.Places{Source: sources.Google}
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
		RunE: func(command *cobra.Command, _ []string) (err error) {
			if request.MaxAge, err = units.ParseAge(maxAge); err != nil {
				return exit.Usage(fmt.Errorf("max age: %w", err))
			}
			if request.Limit == 0 {
				return exit.Usage(fmt.Errorf("the limit is 0; give 1 to %d", tourkit.MaxPOIs))
			}
			request.Box = box.Box
			return runCrawl(command.Context(), env, flags, request)
		},
	}
	flags.add(command)
	box.add(command)
	cmdflag.AddChoice(command, &request.Source, "source", "where the POIs come from", sources.OfPlaces...)
	command.Flags().IntVar(&request.Limit, "limit", ingest.DefaultPlaces, "keep this `number` of the best POIs")
	command.Flags().StringSliceVar(&request.Types, "type", nil, "search for these `types` in place of the usual ones, such as museum or, for osm, tourism=museum")
	command.Flags().StringArrayVar(&request.Categories, "category", nil, "give a type another category, as `type=Category`; repeatable")
	command.Flags().StringVar(&maxAge, "max-age", "", "use the last search's results again if it is younger than this `time`, such as 7d")
	return command
}
