// Package crawlcmd holds the commands that ask online services: crawl and refresh.
package crawlcmd

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/geo"
	"tourkit/ingest"
	"tourkit/internal/advice"
	"tourkit/internal/units"
	"tourkit/store"
)

// NewCrawl makes "tourkit crawl" and the commands under it.
func NewCrawl(env *verb.Env) *cobra.Command {
	command := verb.NewParent("crawl", "Get photos, POIs or travel times from an online service",
		`  tourkit crawl places --db london.db --source osm --bbox -0.2,51.47,0,51.55
  tourkit crawl matrix --db london.db --source osrm`,
		newCrawlFlickrCommand(env), newCrawlCommonsCommand(env), newCrawlPlacesCommand(env), newCrawlMatrixCommand(env))
	command.Long = `Get photos from Flickr or Wikimedia Commons, and POIs and travel times from Google
or OpenStreetMap.

A crawl saves each reply as it arrives. If it is stopped, or fails, the same
command carries on from there.`
	return command
}

const contactVariable = "TOURKIT_CONTACT"

// crawlFlags are the flags that every crawl has, and refresh too.
type crawlFlags struct {
	cmdflag.City
	dryRun     bool
	connection ingest.Connection
	timeout    string
}

func (f *crawlFlags) add(command *cobra.Command) {
	f.Add(command)
	f.addServiceFlags(command)
}

func (f *crawlFlags) addServiceFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.BoolVar(&f.dryRun, "dry-run", false, "print the requests and billable elements expected, and send none")
	flags.Var((*cmdflag.FilledText)(&f.connection.BaseURL), "base-url", "another server's `address`: scheme, host and an optional path prefix")
	flags.Float64Var(&f.connection.Rate, "rate", 0, "`requests` a second (default: within the service's limit)")
	flags.IntVar(&f.connection.MaxRequests, "max-requests", 0, "stop a crawl after this `number` of requests; running it again carries on")
	flags.StringVar(&f.timeout, "timeout", "", "the longest `time` to wait for one reply (default 2m)")
}

func crawlOptions(env *verb.Env, flags crawlFlags, observer ingest.Observer) (_ ingest.CrawlOptions, err error) {
	if flags.connection.Timeout, err = units.ParseAge(flags.timeout); err != nil {
		return ingest.CrawlOptions{}, exit.Usage(fmt.Errorf("timeout: %w", err))
	}
	observer.Spell = spellingContact(observer.Spell)
	return ingest.CrawlOptions{
		Observer: observer, Override: flags.connection, Clock: env.Clock,
		FlickrKey: env.Getenv(verb.FlickrKeyVariable), GoogleKey: env.Getenv(verb.GoogleKeyVariable), Contact: env.Getenv(contactVariable),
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
func runCrawl(ctx context.Context, env *verb.Env, flags crawlFlags, request ingest.Request) error {
	observer, wipe := env.Observe()
	options, err := crawlOptions(env, flags, observer)
	if err != nil {
		return err
	}
	if flags.dryRun {
		return dryRunCrawl(ctx, env, flags.City, request, options)
	}
	return env.WithDatabase(ctx, flags.DB, verb.Create, func(db *store.DB) error {
		result, err := ingest.Crawl(ctx, db, request, options)
		switch wipe(); {
		case result == nil:
			return err
		case flags.JSON:
			return errors.Join(err, verb.PrintJSON(env.Stdout, result))
		}
		ingesttext.PrintCrawl(env.Stdout, result)
		if !result.Totals().Complete {
			return err
		}
		build, err := verb.ReadBuild(ctx, db)
		if err == nil && (build.Stale || !build.Done) {
			ingesttext.PrintNextBuild(env.Stdout, flags.DB, build)
		}
		return err
	})
}

// boxFlag is --bbox.
type boxFlag struct{ geo.Box }

func (b *boxFlag) add(command *cobra.Command) {
	command.Flags().Var(b, "bbox", "the area to search, in degrees")
	cmdflag.Must(command.MarkFlagRequired("bbox"))
}

func (b *boxFlag) Type() string { return "W,S,E,N" }

func (b *boxFlag) String() string {
	if b.Box == (geo.Box{}) {
		return ""
	}
	return b.Box.String()
}

func (b *boxFlag) Set(text string) (err error) {
	b.Box, err = geo.ParseBox(text)
	return err
}
