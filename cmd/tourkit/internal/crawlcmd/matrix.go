package crawlcmd

import (
	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
	"tourkit/internal/sources"
)

func newCrawlMatrixCommand(env *verb.Env) *cobra.Command {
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
	cmdflag.AddChoice(command, &request.Source, "source", "where the times come from", sources.OfTravel...)
	cmdflag.AddChoice(command, &request.Mode, "mode", "how tourists get about", "walking", "cycling", "driving", "transit")
	return command
}
