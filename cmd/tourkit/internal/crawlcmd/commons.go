package crawlcmd

import (
	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
)

func newCrawlCommonsCommand(env *verb.Env) *cobra.Command {
	var (
		flags crawlFlags
		box   boxFlag
	)
	command := &cobra.Command{
		Use:   "commons",
		Short: "Get the geotagged photos of an area from Wikimedia Commons, with no key",
		Long: `Get the geotagged photos of an area from Wikimedia Commons. It needs no key, but put
your email address in TOURKIT_CONTACT: without one, Wikimedia allows a twentieth
of the pace.

A photo's user is its photographer, whoever uploaded it. Photos with no time of
day or no known photographer go to the rejects table. A later crawl lists the area
again, and asks for the details of only the files that are new or have moved.`,
		Example: `  tourkit crawl commons --db london.db --bbox -0.2,51.47,0,51.55 --dry-run
  tourkit crawl commons --db london.db --bbox -0.2,51.47,0,51.55 --max-requests 500`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			return runCrawl(command.Context(), env, flags, ingest.Commons{Box: box.Box})
		},
	}
	flags.add(command)
	box.add(command)
	return command
}
