package cli

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/ingest/files"
	"tourkit/internal/store"
)

func (e *Env) warnOfRejects(results ...files.Result) {
	for _, result := range results {
		for _, reject := range result.Rejects {
			e.warn("rejected " + reject)
		}
	}
}

// printImports says what became of each import's rows, and how its columns were read.
func printImports(w io.Writer, db *store.DB, results ...files.Result) {
	for _, r := range results {
		noun := map[store.Kind]string{store.KindPOIs: "POI", store.KindPhotos: "photo", store.KindTravel: "travel time"}[r.Kind]
		from := term.Plural(len(r.Files), "file")
		if len(r.Files) == 1 {
			from = term.Clean(r.Files[0])
		}
		fmt.Fprintf(w, "Read %s from %s: %s added, %s updated, %s unchanged; %s rejected.\n", term.Plural(r.Added+r.Updated+r.Unchanged+r.Rejected, noun),
			from, term.Count(r.Added), term.Count(r.Updated), term.Count(r.Unchanged), term.Count(r.Rejected))
		var skipped []string
		for _, reason := range slices.Sorted(maps.Keys(r.Skipped)) {
			skipped = append(skipped, term.Count(r.Skipped[reason])+" "+reason)
		}
		details := term.Table{Indent: "  "}
		for i, items := range [][]string{r.Columns, r.Ignored, skipped} {
			if len(items) > 0 {
				details.Row([]string{"columns", "not read", "skipped"}[i], term.Shorten(strings.Join(items, ", "), 200))
			}
		}
		if r.Rejected > 0 {
			details.Row("rejects", fmt.Sprintf(`sqlite3 %s "SELECT place, line, reason FROM rejects WHERE load_id = %d"`, store.ShellWord(db.Path()), r.LoadID))
		}
		details.Print(w)
	}
}

// printBuildHint names the next step, if the imports changed what a build reads.
func printBuildHint(w io.Writer, db *store.DB, results ...files.Result) {
	if slices.ContainsFunc(results, func(r files.Result) bool { return r.Kind != store.KindTravel && r.Added+r.Updated > 0 }) {
		fmt.Fprintln(w, "When all the data is in, run: tourkit build --db", term.Clean(store.ShellWord(db.Path())))
	}
}
