package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/ingest"
	"tourkit/internal/advice"
	"tourkit/internal/units"
	"tourkit/store"
)

func newCrawlCommand(env *Env) *cobra.Command {
	command := newParentCommand("crawl", "Get photos, POIs or travel times from an online service",
		`  tourkit crawl places --db london.db --source osm --bbox -0.2,51.47,0,51.55
  tourkit crawl matrix --db london.db --source osrm`,
		newCrawlFlickrCommand(env), newCrawlCommonsCommand(env), newCrawlPlacesCommand(env), newCrawlMatrixCommand(env))
	command.Long = `Get photos from Flickr or Wikimedia Commons, and POIs and travel times from Google
or OpenStreetMap.

A crawl saves each reply as it arrives. If it is stopped, or fails, the same
command carries on from there.`
	return command
}

// The environment variables that crawls read.
const (
	flickrKeyVariable = "FLICKR_API_KEY"
	googleKeyVariable = "GOOGLE_MAPS_API_KEY"
	contactVariable   = "TOURKIT_CONTACT"
)

// crawlFlags are the flags that every crawl has, and refresh too.
type crawlFlags struct {
	cityFlags
	dryRun     bool
	connection ingest.Connection
	timeout    string
}

func (f *crawlFlags) add(command *cobra.Command) {
	f.cityFlags.add(command)
	f.addServiceFlags(command)
}

func (f *crawlFlags) addServiceFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.BoolVar(&f.dryRun, "dry-run", false, "print the requests and billable elements expected, and send none")
	flags.Var((*filledText)(&f.connection.BaseURL), "base-url", "another server's `address`: scheme, host and an optional path prefix")
	flags.Float64Var(&f.connection.Rate, "rate", 0, "`requests` a second (default: within the service's limit)")
	flags.IntVar(&f.connection.MaxRequests, "max-requests", 0, "stop a crawl after this `number` of requests; running it again carries on")
	flags.StringVar(&f.timeout, "timeout", "", "the longest `time` to wait for one reply (default 2m)")
}

func (e *Env) crawlOptions(ctx context.Context, flags crawlFlags, observer ingest.Observer) (_ ingest.CrawlOptions, err error) {
	if flags.connection.Timeout, err = units.ParseAge(flags.timeout); err != nil {
		return ingest.CrawlOptions{}, usageError{fmt.Errorf("timeout: %w", err)}
	}
	observer.Spell = spellingContact(observer.Spell)
	return ingest.CrawlOptions{
		Observer: observer, Override: flags.connection, Clock: clockOf(ctx),
		FlickrKey: e.Getenv(flickrKeyVariable), GoogleKey: e.Getenv(googleKeyVariable), Contact: e.Getenv(contactVariable),
	}, nil
}

// spellingContact names the contact by its variable, and leaves the rest to spell.
func spellingContact(spell advice.Speller) advice.Speller {
	return func(key, value string) string {
		if key == "contact" {
			return "the environment variable " + contactVariable
		}
		return spell.Set(key, value)
	}
}

// runCrawl is the body of each crawl command.
func runCrawl(ctx context.Context, env *Env, flags crawlFlags, request ingest.Request) error {
	observer, wipe := env.observe(ctx)
	options, err := env.crawlOptions(ctx, flags, observer)
	if err != nil {
		return err
	}
	if flags.dryRun {
		return dryRunCrawl(ctx, env, flags.cityFlags, request, options)
	}
	return env.withDatabase(ctx, flags.db, create, func(db *store.DB) error {
		result, err := ingest.Crawl(ctx, db, request, options)
		switch wipe(); {
		case result == nil:
			return err
		case flags.json:
			return errors.Join(err, printJSON(env.Stdout, result))
		}
		printCrawl(env.Stdout, result)
		if !result.Totals().Complete {
			return err
		}
		build, err := readBuild(ctx, db)
		if err == nil && (build.Stale || !build.Done) {
			fmt.Fprintln(env.Stdout, "When all the data is in, run: tourkit build --db", term.Clean(term.ShellWord(flags.db)))
		}
		return err
	})
}

func printCrawl(w io.Writer, result ingest.CrawlResult) {
	switch result := result.(type) {
	case *ingest.PhotosResult:
		printPhotoCrawl(w, result)
	case *ingest.PlacesResult:
		printPlacesCrawl(w, result)
	case *ingest.MatrixResult:
		printMatrixCrawl(w, result)
	}
	if notice := result.Totals().Credit; notice != "" {
		fmt.Fprintln(w, "  Data:", notice)
	}
}
