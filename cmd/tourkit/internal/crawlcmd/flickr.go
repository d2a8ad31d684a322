package crawlcmd

import (
	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
	"tourkit/internal/units"
)

func newCrawlFlickrCommand(env *verb.Env) *cobra.Command {
	var (
		flags        crawlFlags
		box          boxFlag
		since, until string
	)
	command := &cobra.Command{
		Use:   "flickr",
		Short: "Get the geotagged photos of an area from Flickr",
		Long: `Get the geotagged photos of an area from Flickr. The key goes in FLICKR_API_KEY.

One search gives at most 4,000 photos, so the crawl splits by upload time and
then by area. It keeps under Flickr's 3,600 calls an hour. Photos with no usable
time or position go to the rejects table. A later crawl of the same box asks only
for new uploads, with a day's overlap.`,
		Example: `  tourkit crawl flickr --db london.db --bbox -0.2,51.47,0,51.55 --since 2020-01-01
  tourkit crawl flickr --db london.db --bbox -0.2,51.47,0,51.55 --max-requests 500`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			from, to, err := units.ParseSpan(since, until)
			if err != nil {
				return exit.Usage(err)
			}
			return runCrawl(command.Context(), env, flags, ingest.Flickr{Box: box.Box, Since: from, Until: to})
		},
	}
	flags.add(command)
	box.add(command)
	command.Flags().StringVar(&since, "since", "", "the first upload `date`, in UTC (default: the beginning)")
	command.Flags().StringVar(&until, "until", "", "the last upload `date`, included (default: now)")
	return command
}
