package cli

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/ingest"
	"tourkit/internal/sources"
	"tourkit/internal/units"
	"tourkit/internal/words"
)

func newCrawlPlacesCommand(env *Env) *cobra.Command {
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
				return usageError{fmt.Errorf("max age: %w", err)}
			}
			if request.Limit == 0 {
				return usageError{fmt.Errorf("the limit is 0; give 1 to %d", tourkit.MaxPOIs)}
			}
			request.Box = box.Box
			return runCrawl(command.Context(), env, flags, request)
		},
	}
	flags.add(command)
	box.add(command)
	addChoiceFlag(command, &request.Source, "source", "where the POIs come from", sources.OfPlaces...)
	command.Flags().IntVar(&request.Limit, "limit", ingest.DefaultPlaces, "keep this `number` of the best POIs")
	command.Flags().StringSliceVar(&request.Types, "type", nil, "search for these `types` in place of the usual ones, such as museum or, for osm, tourism=museum")
	command.Flags().StringArrayVar(&request.Categories, "category", nil, "give a type another category, as `type=Category`; repeatable")
	command.Flags().StringVar(&maxAge, "max-age", "", "use the last search's results again if it is younger than this `time`, such as 7d")
	return command
}

const assumedNote = "popularity and stays are assumed, where neither photos nor your own figures give them"

func printPlacesCrawl(w io.Writer, r *ingest.PlacesResult) {
	if !r.Complete {
		fmt.Fprintf(w, "%s: the search is unfinished after %s. The POIs change once it is done.\n", r.Service, words.Plural(r.Requests, "request"))
		if r.Rejected+r.Outside > 0 {
			fmt.Fprintf(w, "  %s rejected, and %s outside the box.\n", words.Plural(r.Rejected, "place"), words.Count(r.Outside))
		}
		return
	}
	fmt.Fprintf(w, "%s: kept the best %s of %s, in %s.\n", r.Service, words.Count(r.Kept), words.Plural(r.Found, "place"), words.Plural(r.Requests, "request"))
	fmt.Fprintf(w, "  %s added, %s updated, %s removed; %s merged, %s rejected.\n", words.Plural(r.Added, "POI"),
		words.Count(r.Updated), words.Count(r.Removed), words.Plural(r.Merged, "duplicate"), words.Count(r.Rejected))
	if r.Known > 0 {
		fmt.Fprintf(w, "  Left as another source has them: %s.\n", words.Count(r.Known))
	}
	printPlacesLost(w, r)
	if len(r.Categories) > 0 {
		fmt.Fprintf(w, "  %s.\n", countsByName(r.Categories))
	}
	if r.Assumed > 0 {
		fmt.Fprintf(w, "  Their %s.\n", assumedNote)
	}
}

func printPlacesLost(w io.Writer, r *ingest.PlacesResult) {
	if r.Outside > 0 {
		fmt.Fprintf(w, "  Left out: %s outside the box.\n", words.Plural(r.Outside, "place"))
	}
	if len(r.Replaced) > 0 {
		fmt.Fprintf(w, "  Replaced: %s.\n", countsByName(r.Replaced))
	}
	if r.TravelTimesRemoved > 0 {
		fmt.Fprintf(w, "  %s went with the POIs that were removed or have moved.\n", words.Plural(r.TravelTimesRemoved, "travel time"))
	}
	if r.BuildCleared {
		fmt.Fprintln(w, "  The last build was cleared, since a POI of it is gone.")
	}
}

func countsByName(counts map[string]int) string {
	var items []string
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		items = append(items, term.Clean(name)+" "+words.Count(counts[name]))
	}
	return strings.Join(items, ", ")
}
