package cli

import (
	"context"
	"fmt"
	"io"

	"tourkit"

	"tourkit/ingest"
	"tourkit/internal/words"
	"tourkit/store"
)

func printEstimate(w io.Writer, f ingest.Estimate) {
	count := string(f.Count) + " "
	if f.Count == ingest.Exactly {
		count = ""
	}
	fmt.Fprintf(w, "%s: %s%s", f.Service, count, words.Plural(f.Requests, "request"))
	if f.Elements > 0 {
		fmt.Fprintf(w, " for %s", words.Plural(f.Elements, "element"))
	}
	if f.Seconds >= 60 {
		fmt.Fprintf(w, ", taking about %s", words.Duration(f.Seconds))
	}
	if f.Billable == 0 {
		fmt.Fprintln(w, "; nothing billable.")
	} else {
		fmt.Fprintf(w, "; %s%s billable, US$%.2f at 2025's list price before the free allowance.\n", count, words.Count(f.Billable), f.Dollars)
	}
	if f.Note != "" {
		fmt.Fprintln(w, " ", f.Note)
	}
}

func printEstimates(w io.Writer, estimates []ingest.Estimate) {
	for _, estimate := range estimates {
		printEstimate(w, estimate)
	}
	fmt.Fprintln(w, "This was a dry run: nothing was sent or changed.")
}

func dryRunCrawl(ctx context.Context, env *Env, flags cityFlags, request ingest.Request, options ingest.CrawlOptions) error {
	estimates, err := env.forecast(ctx, flags.db, []ingest.Request{request}, options)
	if err != nil {
		return err
	}
	if flags.json {
		return printJSON(env.Stdout, estimates[0])
	}
	printEstimates(env.Stdout, estimates)
	return nil
}

// forecast reads the database at path, if there is one, and makes none.
func (e *Env) forecast(ctx context.Context, path string, requests []ingest.Request, options ingest.CrawlOptions) (estimates []ingest.Estimate, err error) {
	err = e.withDatabase(ctx, path, readOnly, func(db *store.DB) (err error) {
		estimates, err = ingest.Forecast(ctx, db, requests, options)
		return err
	})
	if isMissing(err, tourkit.MissingDatabase) {
		return ingest.Forecast(ctx, nil, requests, options)
	}
	return estimates, err
}
