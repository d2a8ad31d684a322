package ingesttext

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/ingest"
	"tourkit/internal/words"
)

// PrintCrawl says what a crawl of any kind brought, and whom to credit.
func PrintCrawl(w io.Writer, result ingest.CrawlResult) {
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

func printPhotoCrawl(w io.Writer, r *ingest.PhotosResult) {
	fmt.Fprintf(w, "%s: %s added, %s updated and %s rejected, in %s.\n", r.Service,
		words.Plural(r.Added, "photo"), words.Count(r.Updated), words.Count(r.Rejected), words.Plural(r.Requests, "request"))
	fmt.Fprintf(w, "  The database holds %s from %s.\n", words.Plural(r.Photos, "photo"), r.Service)
	if len(r.Replaced) > 0 {
		fmt.Fprintf(w, "  Replaced: %s.\n", countsByName(r.Replaced))
	}
	if r.Rejected > 0 {
		fmt.Fprintln(w, "  The rejects table has the reasons.")
	}
	if len(r.Incomplete) > 0 {
		fmt.Fprintf(w, "  Incomplete: %s that %s did not give in full.\n", words.Plural(len(r.Incomplete), "slice"), r.Service)
	}
}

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

// PrintEstimates says what the crawls of a dry run would ask for and cost.
func PrintEstimates(w io.Writer, estimates []ingest.Estimate) {
	for _, estimate := range estimates {
		printEstimate(w, estimate)
	}
	fmt.Fprintln(w, "This was a dry run: nothing was sent or changed.")
}

func printMatrixCrawl(w io.Writer, r *ingest.MatrixResult) {
	if r.Missing == 0 {
		fmt.Fprintf(w, "%s: no pair of the %s lacks a %s time.\n", r.Service, words.Plural(r.POIs, "POI"), r.Mode)
	} else {
		fmt.Fprintf(w, "%s: %s added for %s, in %s of %s.\n", r.Service, words.Plural(r.Timed, r.Mode+" time"),
			words.Plural(r.POIs, "POI"), words.Plural(r.Requests, "request"), words.Plural(r.Elements, "element"))
	}
	if left := r.Missing - r.Timed - r.NoRoute; left > 0 || r.NoRoute > 0 {
		fmt.Fprintf(w, "  %s with no route, and %s still missing.\n", words.Plural(r.NoRoute, "pair"), words.Count(left))
	}
	if r.Replaced > 0 {
		fmt.Fprintf(w, "  Replaced: %s.\n", words.Plural(r.Replaced, "estimated or impossible figure"))
	}
	switch {
	case r.PlansUse != r.Mode:
		fmt.Fprintf(w, "  Plans use %s times until every pair has a %s one.\n", r.PlansUse, r.Mode)
	case r.PlansUse != r.PlansUsed:
		fmt.Fprintf(w, "  Plans now use %s times in place of %s ones, which are kept.\n", r.PlansUse, r.PlansUsed)
	}
}

const assumedNote = "popularity and stays are assumed, where neither photos nor your own figures give them"

func printPlacesCrawl(w io.Writer, r *ingest.PlacesResult) {
	if !r.Complete {
		fmt.Fprintf(w, "%s: the search is unfinished after %s. The POIs change once it is done.\n", r.Service, words.Plural(r.Requests, "request"))
		if r.Rejected+r.Outside > 0 {
			fmt.Fprintf(w, "  %s rejected, and %s outside the box.\n", words.Plural(r.Rejected, "place"), words.Count(r.Outside))
		}
		return
	}
	fmt.Fprintf(w, "%s: kept the best %s of %s, in %s.\n", r.Service, words.Count(r.Kept), words.Plural(r.Found, "place"), words.Plural(r.Requests, "request"))
	fmt.Fprintf(w, "  %s added, %s updated, %s removed; %s merged, %s rejected.\n", words.Plural(r.Added, "POI"),
		words.Count(r.Updated), words.Count(r.Removed), words.Plural(r.Merged, "duplicate"), words.Count(r.Rejected))
	if r.Known > 0 {
		fmt.Fprintf(w, "  Joined to another source's POIs: %s.\n", words.Count(r.Known))
	}
	printPlacesLost(w, r)
	if len(r.Categories) > 0 {
		fmt.Fprintf(w, "  %s.\n", countsByName(r.Categories))
	}
	if r.Assumed > 0 {
		fmt.Fprintf(w, "  Their %s.\n", assumedNote)
	}
}

func printPlacesLost(w io.Writer, r *ingest.PlacesResult) {
	if r.Outside > 0 {
		fmt.Fprintf(w, "  Left out: %s outside the box.\n", words.Plural(r.Outside, "place"))
	}
	if len(r.Replaced) > 0 {
		fmt.Fprintf(w, "  Replaced: %s.\n", countsByName(r.Replaced))
	}
	if r.TravelTimesRemoved > 0 {
		fmt.Fprintf(w, "  %s went with the POIs that were removed or have moved.\n", words.Plural(r.TravelTimesRemoved, "travel time"))
	}
	if r.BuildCleared {
		fmt.Fprintln(w, "  The last build was cleared, since a POI of it is gone.")
	}
}

func countsByName(counts map[string]int) string {
	var items []string
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		items = append(items, term.Clean(name)+" "+words.Count(counts[name]))
	}
	return strings.Join(items, ", ")
}
