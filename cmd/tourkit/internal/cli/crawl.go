package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/geo"
	"tourkit/internal/credit"
	"tourkit/internal/ingest/web"
	"tourkit/internal/store"
)

func newCrawlCommand(env *Env) *cobra.Command {
	command := newParentCommand("crawl", "Get photos, POIs or travel times from an online service",
		`  tourkit crawl places --db london.db --source osm --bbox -0.2,51.47,0,51.55
  tourkit crawl matrix --db london.db --source osrm`,
		newCrawlFlickrCommand(env), newCrawlPlacesCommand(env), newCrawlMatrixCommand(env))
	command.Long = `Get photos from Flickr, and POIs and travel times from Google or OpenStreetMap.

A crawl saves each reply as it arrives. If it is stopped, or fails, the same
command carries on from there.`
	return command
}

// crawlJob is a crawl whose options have been checked.
type crawlJob interface {
	link() *link
	// forecast sends no request. tx is nil where there is no database yet.
	forecast(tx *store.Tx, now time.Time) (forecast, error)
	// run returns what was done, also beside an error.
	run(ctx context.Context, db *store.DB, watch crawlWatch) (crawlReport, error)
}

// crawlWatch is how a crawl tells of its progress.
type crawlWatch struct {
	now      time.Time
	progress func(done, total int)
	warn     func(message string)
}

// crawlReport is a crawl's result, as JSON or in words.
type crawlReport interface {
	totals() *crawlTotals
	print(w io.Writer)
}

// crawlTotals begins every [crawlReport].
type crawlTotals struct {
	Kind   store.Kind `json:"kind"`
	Source string     `json:"source"`
	// Complete is false where the crawl has more to ask for.
	Complete bool   `json:"complete"`
	Requests int    `json:"requests"`
	Credit   string `json:"credit,omitempty"`
}

func (t *crawlTotals) totals() *crawlTotals { return t }

// crawlFlags are the flags that every crawl has, beside its [linkOptions].
type crawlFlags struct {
	cityFlags
	dryRun bool
}

func (f *crawlFlags) add(command *cobra.Command, link *linkOptions) {
	f.cityFlags.add(command)
	addDryRunFlag(command, &f.dryRun)
	link.add(command)
}

func addDryRunFlag(command *cobra.Command, target *bool) {
	command.Flags().BoolVar(target, "dry-run", false, "print the requests and billable elements expected, and send none")
}

// boxFlag is --bbox.
type boxFlag struct{ geo.Box }

func (b *boxFlag) add(command *cobra.Command) {
	command.Flags().Var(b, "bbox", "the area to search, in degrees")
	must(command.MarkFlagRequired("bbox"))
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

// runCrawl is the body of each crawl command.
func runCrawl(ctx context.Context, env *Env, flags crawlFlags, job crawlJob) error {
	if flags.dryRun {
		return dryRunCrawl(ctx, env, flags.cityFlags, job)
	}
	if err := job.link().requireKey(); err != nil {
		return err
	}
	var report crawlReport
	var build store.BuildState
	err := env.withDatabase(ctx, flags.db, store.Create, func(db *store.DB) (err error) {
		if report, err = env.crawl(ctx, db, job); err != nil {
			return err
		}
		return db.Read(ctx, func(tx *store.Tx) (err error) {
			build, err = tx.BuildState()
			return err
		})
	})
	switch {
	case report == nil:
		return err
	case flags.json:
		return errors.Join(err, printJSON(env.Stdout, report))
	}
	printCrawl(env.Stdout, report)
	if report.totals().Complete && (build.Stale || !build.Built) {
		fmt.Fprintln(env.Stdout, "When all the data is in, run: tourkit build --db", term.Clean(store.ShellWord(flags.db)))
	}
	return err
}

// errPartial marks a crawl that ran to its end without getting all it asked for.
var errPartial = errors.New("run the command again to ask for them")

// crawl runs one job. It returns a report if the job finished, or stopped at its
// limit on requests, which is no failure.
func (e *Env) crawl(ctx context.Context, db *store.DB, job crawlJob) (crawlReport, error) {
	link, clock := job.link(), clockOf(ctx)
	if err := db.Read(ctx, func(tx *store.Tx) error { return e.mentionTerms(tx, link.source) }); err != nil {
		return nil, err
	}
	progress := term.NewProgress(e.Stderr, link.name, link.counts, clock.Now)
	warn := func(message string) {
		progress.Clear()
		e.warn(message)
	}
	link.connect(clock, warn)
	report, err := job.run(ctx, db, crawlWatch{now: clock.Now(), progress: progress.Update, warn: warn})
	progress.Clear()
	*report.totals() = crawlTotals{Kind: link.kind, Source: link.source, Complete: err == nil, Requests: link.client.Requests(), Credit: credit.For(link.source).Notice()}
	switch {
	case err == nil || errors.Is(err, errPartial):
		return report, err
	case errors.Is(err, web.ErrMaxRequests):
		e.warn(fmt.Sprintf("%s: stopped at the limit of %s; run the command again to carry on", link.name, term.Plural(link.options.MaxRequests, "request")))
		return report, nil
	case link.client.Requests() > 0:
		return nil, fmt.Errorf("%w\nWhat had arrived is saved, and the same command carries on from there", err)
	default:
		return nil, err
	}
}

func printCrawl(w io.Writer, report crawlReport) {
	report.print(w)
	if notice := report.totals().Credit; notice != "" {
		fmt.Fprintln(w, "  Data:", notice)
	}
}

// clockKey lets a test give a command a clock that does not really wait.
type clockKey struct{}

func clockOf(ctx context.Context) web.Clock {
	if clock, ok := ctx.Value(clockKey{}).(web.Clock); ok {
		return clock
	}
	return web.SystemClock{}
}
