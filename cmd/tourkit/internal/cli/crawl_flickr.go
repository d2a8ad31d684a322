package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/geo"
	"tourkit/internal/ingest/flickr"
	"tourkit/internal/store"
	"tourkit/internal/units"
)

type flickrOptions struct {
	linkOptions
	since, until string
}

func newCrawlFlickrCommand(env *Env) *cobra.Command {
	var (
		flags   crawlFlags
		box     boxFlag
		options flickrOptions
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
			job, err := env.newFlickrJob(box.Box, options)
			if err != nil {
				return usageError{err}
			}
			return runCrawl(command.Context(), env, flags, job)
		},
	}
	flags.add(command, &options.linkOptions)
	box.add(command)
	command.Flags().StringVar(&options.since, "since", "", "the first upload `date`, in UTC (default: the beginning)")
	command.Flags().StringVar(&options.until, "until", "", "the last upload `date`, included (default: now)")
	return command
}

// uploadTime is zero for no text. A date with no time of day has intoDay added.
func uploadTime(name, text string, intoDay time.Duration) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	seconds, _, err := units.ParseTime(text, "")
	if err != nil {
		return time.Time{}, fmt.Errorf("%s: %w", name, err)
	}
	if strings.Contains(text, ":") || seconds%(24*60*60) != 0 {
		intoDay = 0
	}
	return time.Unix(seconds, 0).Add(intoDay), nil
}

type flickrJob struct {
	via     *link
	request flickr.Request
}

func (e *Env) newFlickrJob(box geo.Box, options flickrOptions) (*flickrJob, error) {
	via, linkErr := e.newLink(flickrService, options.linkOptions)
	since, sinceErr := uploadTime("since", options.since, 0)
	until, untilErr := uploadTime("until", options.until, 24*time.Hour-time.Second)
	if err := cmp.Or(linkErr, sinceErr, untilErr); err != nil {
		return nil, err
	}
	if !until.IsZero() && until.Before(since) {
		return nil, fmt.Errorf("since (%s) is after until (%s); swap them", options.since, options.until)
	}
	return &flickrJob{via, flickr.Request{Box: box, Since: since, Until: until}}, nil
}

func (j *flickrJob) link() *link { return j.via }

func (j *flickrJob) forecast(tx *store.Tx, now time.Time) (forecast, error) {
	requests, err := flickr.Forecast(tx, j.request, now)
	if requests == 0 {
		return j.via.expect(exactly, 0, 0, "Earlier crawls cover these upload dates."), err
	}
	return j.via.expect(atLeast, requests, 0, "Only Flickr knows how many photos there are: allow about one request for every 200."), err
}

func (j *flickrJob) run(ctx context.Context, db *store.DB, watch crawlWatch) (crawlReport, error) {
	if j.via.options.Rate > 1 && j.via.base == flickr.BaseURL {
		watch.warn("Flickr disables keys that make more than 3,600 calls an hour, which is a rate of 1")
	}
	crawl := flickr.Crawl{
		Client: flickr.Client{Web: j.via.client, Base: j.via.base, Key: j.via.options.Key},
		DB:     db, Request: j.request, Now: watch.now, Progress: watch.progress,
	}
	result, err := crawl.Run(ctx)
	report := &flickrReport{Added: result.Added, Updated: result.Updated, Rejected: result.Rejected, Photos: result.Held, Incomplete: []incompleteSlice{}}
	for _, slice := range result.Incomplete {
		incomplete := incompleteSlice{Box: slice.Box.String(), UploadedAt: slice.From, Estimate: slice.Estimate}
		report.Incomplete = append(report.Incomplete, incomplete)
		watch.warn(fmt.Sprintf("a slice is incomplete: about %s photos were uploaded at %s in box %s, and Flickr gives only 4,000 of one second and one spot",
			term.Count(slice.Estimate), flickr.Instant(slice.From), incomplete.Box))
	}
	if err == nil && result.Held == 0 && result.Rejected == 0 {
		watch.warn("Flickr gave no photos; check the dates, and that the box is west,south,east,north")
	}
	return report, err
}

// flickrReport counts distinct photos, however often each was delivered.
type flickrReport struct {
	crawlTotals
	Added    int `json:"added"`
	Updated  int `json:"updated"`
	Rejected int `json:"rejected"`
	// Photos counts all that the database holds from Flickr.
	Photos     int               `json:"photos"`
	Incomplete []incompleteSlice `json:"incomplete"`
}

type incompleteSlice struct {
	Box        string `json:"bbox"`
	UploadedAt int64  `json:"uploaded_at"`
	Estimate   int64  `json:"estimated_photos"`
}

func (r *flickrReport) print(w io.Writer) {
	fmt.Fprintf(w, "Flickr: %s added, %s updated and %s rejected, in %s.\n",
		term.Plural(r.Added, "photo"), term.Count(r.Updated), term.Count(r.Rejected), term.Plural(r.Requests, "request"))
	fmt.Fprintf(w, "  The database holds %s from Flickr.\n", term.Plural(r.Photos, "photo"))
	if r.Rejected > 0 {
		fmt.Fprintln(w, "  The rejects table has the reasons.")
	}
	if len(r.Incomplete) > 0 {
		fmt.Fprintf(w, "  Incomplete: %s that could not be split.\n", term.Plural(len(r.Incomplete), "slice"))
	}
}
