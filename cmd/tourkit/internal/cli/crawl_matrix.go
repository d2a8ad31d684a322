package cli

import (
	"fmt"
	"io"

	"tourkit/ingest"
	"tourkit/internal/sources"
	"tourkit/internal/words"

	"github.com/spf13/cobra"
)

func newCrawlMatrixCommand(env *Env) *cobra.Command {
	var flags crawlFlags
	request := ingest.Matrix{Source: sources.Google, Mode: "walking"}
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
			return runCrawl(command.Context(), env, flags, request)
		},
	}
	flags.add(command)
	addChoiceFlag(command, &request.Source, "source", "where the times come from", sources.OfTravel...)
	addChoiceFlag(command, &request.Mode, "mode", "how tourists get about", "walking", "cycling", "driving", "transit")
	return command
}

func printMatrixCrawl(w io.Writer, r *ingest.MatrixResult) {
	if r.Missing == 0 {
		fmt.Fprintf(w, "%s: no pair of the %s lacks a %s time.\n", r.Service, words.Plural(r.POIs, "POI"), r.Mode)
	} else {
		fmt.Fprintf(w, "%s: %s added for %s, in %s of %s.\n", r.Service, words.Plural(r.Timed, r.Mode+" time"),
			words.Plural(r.POIs, "POI"), words.Plural(r.Requests, "request"), words.Plural(r.Elements, "element"))
	}
	if left := r.Missing - r.Timed - r.NoRoute; left > 0 || r.NoRoute > 0 {
		fmt.Fprintf(w, "  %s with no route, and %s still missing.\n", words.Plural(r.NoRoute, "pair"), words.Count(left))
	}
	if r.Replaced > 0 {
		fmt.Fprintf(w, "  Replaced: %s.\n", words.Plural(r.Replaced, "estimated or impossible figure"))
	}
	switch {
	case r.PlansUse != r.Mode:
		fmt.Fprintf(w, "  Plans use %s times until every pair has a %s one.\n", r.PlansUse, r.Mode)
	case r.PlansUse != r.PlansUsed:
		fmt.Fprintf(w, "  Plans now use %s times in place of %s ones, which are kept.\n", r.PlansUse, r.PlansUsed)
	}
}
