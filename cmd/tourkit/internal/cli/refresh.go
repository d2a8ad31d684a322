package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/ingest/files"
	"tourkit/internal/ingest/sequences"
	"tourkit/internal/store"
)

type refreshOptions struct {
	crawlFlags
	link linkOptions
}

func newRefreshCommand(env *Env) *cobra.Command {
	var options refreshOptions
	command := &cobra.Command{
		Use:   "refresh CITY.toml",
		Short: "Bring a city up to date from every source that its file names, and build it",
		Long: `Import and crawl every source that a city file names, and then build. Paths in the
file are relative to it. The whole file, and the API keys that it needs, are
checked before anything is sent. See docs/crawling.md, and the folder examples.

Running it again asks only for new photos and missing travel times, so it suits
cron. If a source fails, the others and the build still run, and the exit code
says so. The flags that reach a service replace the file's settings for every
crawl.`,
		Example: `  tourkit refresh examples/london-keyless.toml --db london.db
  tourkit refresh examples/london-google-flickr.toml --dry-run`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.FixedCompletions([]string{"toml"}, cobra.ShellCompDirectiveFilterFileExt),
		RunE: func(command *cobra.Command, args []string) error {
			return runRefresh(command.Context(), env, args[0], options)
		},
	}
	command.Flags().StringVar(&options.db, "db", "", "the city's SQLite `file` (default: the city file's db, or else CITY.db beside it)")
	addJSONFlag(command, &options.json)
	addDryRunFlag(command, &options.dryRun)
	options.link.add(command)
	return command
}

// loadOrder puts POIs before the photos and travel times that refer to them.
var loadOrder = []store.Kind{store.KindPOIs, store.KindPhotos, store.KindTravel}

func runRefresh(ctx context.Context, env *Env, path string, options refreshOptions) error {
	// A fault in the flags is not the file's.
	if _, err := env.newLink(flickrService, options.link); err != nil {
		return usageError{err}
	}
	plan, err := env.planRefresh(path, options)
	if err != nil {
		return err
	}
	if options.dryRun {
		return dryRunRefresh(ctx, env, plan, options.json)
	}
	for _, job := range plan.crawls {
		if err := job.link().requireKey(); err != nil {
			return err
		}
	}
	run := &refreshRun{DB: plan.db, Complete: true, Imports: []files.Result{}, Crawls: []crawlReport{}, Failures: []string{}, env: env, text: env.Stdout}
	if options.json {
		run.text = io.Discard
	}
	err = env.withDatabase(ctx, plan.db, store.Create, func(db *store.DB) error { return run.all(ctx, db, plan) })
	if err == nil && options.json {
		err = printJSON(env.Stdout, run)
	}
	return errors.Join(append(run.errs, err)...)
}

// refreshRun is a refresh under way, and then its JSON.
type refreshRun struct {
	DB string `json:"db"`
	// Complete is false where a step failed, or a crawl has more to ask for.
	Complete bool              `json:"complete"`
	Imports  []files.Result    `json:"imports"`
	Crawls   []crawlReport     `json:"crawls"`
	Build    *sequences.Result `json:"build"`
	Failures []string          `json:"failures"`

	env  *Env
	text io.Writer
	errs []error
}

// all goes on past a step that fails: one service's outage should not leave the
// rest of a city out of date, or unbuilt.
func (r *refreshRun) all(ctx context.Context, db *store.DB, plan refreshPlan) error {
	r.importAll(ctx, db, plan, kindDataset)
	for _, kind := range loadOrder {
		if kind == store.KindTravel && r.waitsForPOIs(ctx, db) {
			return ctx.Err()
		}
		r.importAll(ctx, db, plan, string(kind))
		for _, job := range plan.crawls {
			if job.link().kind == kind {
				r.crawl(ctx, db, job)
			}
		}
	}
	var err error
	if r.Build, err = r.env.build(ctx, db, plan.build); r.succeeded(err) {
		printBuild(r.text, r.Build)
	}
	return ctx.Err()
}

// waitsForPOIs reports whether the city has none because a step did not finish.
func (r *refreshRun) waitsForPOIs(ctx context.Context, db *store.DB) (waits bool) {
	if r.Complete {
		return false
	}
	err := db.Read(ctx, func(tx *store.Tx) error {
		pois, err := tx.POIs()
		waits = len(pois) == 0
		return err
	})
	if r.succeeded(err) && waits {
		r.env.warn("the city has no POIs yet, so its travel times and its build are left for the next refresh")
	}
	return waits
}

func (r *refreshRun) succeeded(err error) bool {
	if err != nil {
		r.Complete, r.errs, r.Failures = false, append(r.errs, err), append(r.Failures, err.Error())
	}
	return err == nil
}

func (r *refreshRun) importAll(ctx context.Context, db *store.DB, plan refreshPlan, kind string) {
	for _, step := range plan.imports {
		if step.Kind != kind {
			continue
		}
		if results, err := step.run(ctx, r.env, db); r.succeeded(err) {
			r.Imports = append(r.Imports, results...)
			printImports(r.text, db, results...)
		}
	}
}

func (s importStep) run(ctx context.Context, env *Env, db *store.DB) ([]files.Result, error) {
	if s.Kind == kindDataset {
		return env.importDataset(ctx, db, s.dataset, s.options)
	}
	result, err := env.importFiles(ctx, db, store.Kind(s.Kind), s.Paths, s.options)
	return []files.Result{result}, err
}

func (r *refreshRun) crawl(ctx context.Context, db *store.DB, job crawlJob) {
	report, err := r.env.crawl(ctx, db, job)
	if r.succeeded(err); report != nil {
		r.Crawls, r.Complete = append(r.Crawls, report), r.Complete && report.totals().Complete
		printCrawl(r.text, report)
	}
}

// refreshForecast is what refresh --dry-run prints.
type refreshForecast struct {
	DB      string       `json:"db"`
	Imports []importStep `json:"imports"`
	Crawls  []forecast   `json:"crawls"`
}

func dryRunRefresh(ctx context.Context, env *Env, plan refreshPlan, asJSON bool) (err error) {
	expected := refreshForecast{DB: plan.db, Imports: append([]importStep{}, plan.imports...)}
	if expected.Crawls, err = env.forecastCrawls(ctx, plan.db, plan.crawls...); err != nil {
		return err
	}
	if asJSON {
		return printJSON(env.Stdout, expected)
	}
	fmt.Fprintln(env.Stdout, "Database:", term.Clean(plan.db))
	for _, step := range plan.imports {
		fmt.Fprintf(env.Stdout, "Files (%s): %s\n", step.Kind, term.Shorten(term.Clean(strings.Join(step.Paths, ", ")), 200))
	}
	printForecasts(env.Stdout, expected.Crawls)
	return nil
}
