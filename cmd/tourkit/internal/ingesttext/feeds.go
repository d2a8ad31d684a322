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

// PrintFeeds says what each feed of public transport gave the database at path, which is empty in a dry run or a draft.
func PrintFeeds(w io.Writer, path string, results ...ingest.FeedResult) {
	for _, r := range results {
		fmt.Fprintf(w, "Read the feed %s from %s: %s; %s rejected.\n", term.Clean(r.Name), term.Clean(r.File), r.Change, words.Plural(r.Rejected, "row"))
		details := term.Table{Indent: "  "}
		details.Row("service", fmt.Sprintf("%s to %s, in %s", r.FirstDate, r.LastDate, r.TimeZone))
		details.Row("routes", fmt.Sprintf("%s, at %s", countsByName(r.Modes), words.Plural(r.Stops, "stop")))
		trips := fmt.Sprintf("%s, with %s", words.Count(r.Trips), words.Plural(r.StopTimes, "stop time"))
		if r.Interpolated > 0 {
			trips += fmt.Sprintf("; %s were blank, and are estimated", words.Count(r.Interpolated))
		}
		details.Row("trips", trips)
		if r.Fares > 0 {
			details.Row("fares", words.Count(r.Fares))
		}
		var skipped []string
		for _, reason := range slices.Sorted(maps.Keys(r.Skipped)) {
			skipped = append(skipped, words.Count(r.Skipped[reason])+" "+reason)
		}
		if len(skipped) > 0 {
			details.Row("skipped", strings.Join(skipped, ", "))
		}
		if r.Rejected > 0 && path != "" {
			details.Row("rejects", RejectsQuery(path, r.LoadID))
		}
		if r.Credit != "" {
			details.Row("credit", r.Credit)
		}
		details.Print(w)
	}
}
