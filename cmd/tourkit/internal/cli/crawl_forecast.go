package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/store"
)

// forecast is what --dry-run prints of one crawl.
type forecast struct {
	Kind     store.Kind `json:"kind"`
	Source   string     `json:"source"`
	Requests int        `json:"requests"`
	// Count says how far Requests and the figures that follow from it can be trusted.
	Count    certainty `json:"count"`
	Elements int       `json:"elements"`
	// Billable counts a Google matrix's elements, or a Google search's requests.
	Billable int     `json:"billable_elements"`
	Dollars  float64 `json:"list_price_usd"`
	Seconds  int     `json:"seconds"`
	Note     string  `json:"note,omitempty"`

	name string
}

type certainty string

const (
	exactly certainty = "exactly"
	atLeast certainty = "at least"
	atMost  certainty = "at most"
)

// expect works out the price and the time of so many requests and elements.
func (l *link) expect(count certainty, requests, elements int, note string) forecast {
	f := forecast{Kind: l.kind, Source: l.source, Count: count, Requests: requests, Elements: elements, Note: note, name: l.name}
	if l.price > 0 {
		f.Billable = max(elements, requests)
		f.Dollars = math.Round(float64(f.Billable)*l.price/10) / 100
	}
	f.Seconds = int(float64(requests) / l.options.Rate)
	if l.quota > 0 {
		f.Seconds = max(f.Seconds, elements*60/l.quota)
	}
	return f
}

func (f forecast) print(w io.Writer) {
	count := string(f.Count) + " "
	if f.Count == exactly {
		count = ""
	}
	fmt.Fprintf(w, "%s: %s%s", f.name, count, term.Plural(f.Requests, "request"))
	if f.Elements > 0 {
		fmt.Fprintf(w, " for %s", term.Plural(f.Elements, "element"))
	}
	if f.Seconds >= 60 {
		fmt.Fprintf(w, ", taking about %s", term.Duration(f.Seconds))
	}
	if f.Billable == 0 {
		fmt.Fprintln(w, "; nothing billable.")
	} else {
		fmt.Fprintf(w, "; %s%s billable, US$%.2f at 2025's list price before the free allowance.\n", count, term.Count(f.Billable), f.Dollars)
	}
	if f.Note != "" {
		fmt.Fprintln(w, " ", f.Note)
	}
}

func printForecasts(w io.Writer, forecasts []forecast) {
	for _, f := range forecasts {
		f.print(w)
	}
	fmt.Fprintln(w, "This was a dry run: nothing was sent or changed.")
}

func dryRunCrawl(ctx context.Context, env *Env, flags cityFlags, job crawlJob) error {
	forecasts, err := env.forecastCrawls(ctx, flags.db, job)
	if err != nil {
		return err
	}
	if flags.json {
		return printJSON(env.Stdout, forecasts[0])
	}
	printForecasts(env.Stdout, forecasts)
	return nil
}

// forecastCrawls reads the database at path, if there is one, and makes none.
func (e *Env) forecastCrawls(ctx context.Context, path string, jobs ...crawlJob) ([]forecast, error) {
	forecasts := make([]forecast, len(jobs))
	read := func(tx *store.Tx) (err error) {
		var sources []string
		for i, job := range jobs {
			if forecasts[i], err = job.forecast(tx, clockOf(ctx).Now()); err != nil {
				return err
			}
			if err := job.link().requireKey(); err != nil {
				e.warn(err.Error())
			}
			sources = append(sources, job.link().source)
		}
		return e.mentionTerms(tx, sources...)
	}
	err := e.withDatabase(ctx, path, store.ReadOnly, func(db *store.DB) error { return db.Read(ctx, read) })
	if errors.Is(err, fs.ErrNotExist) {
		err = read(nil)
	}
	return forecasts, err
}
