// Package ingesttext prints the results of imports, crawls and builds for a person to read.
package ingesttext

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"tourkit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/ingest"
	"tourkit/internal/words"
	"tourkit/store"
)

// PrintImports says what became of each import's rows, and how its columns were read. With no db, it does not say where the rejects are.
func PrintImports(w io.Writer, db *store.DB, results ...ingest.ImportResult) {
	for _, r := range results {
		noun := map[tourkit.Kind]string{tourkit.KindPOIs: "POI", tourkit.KindPhotos: "photo", tourkit.KindTravel: "travel time", "popularity": "figure"}[r.Kind]
		from := words.Plural(len(r.Files), "file")
		if len(r.Files) == 1 {
			from = term.Clean(r.Files[0])
		}
		fmt.Fprintf(w, "Read %s from %s: %s added, %s updated, %s unchanged; %s rejected.\n", words.Plural(r.Added+r.Updated+r.Unchanged+r.Rejected, noun),
			from, words.Count(r.Added), words.Count(r.Updated), words.Count(r.Unchanged), words.Count(r.Rejected))
		var skipped []string
		for _, reason := range slices.Sorted(maps.Keys(r.Skipped)) {
			skipped = append(skipped, words.Count(r.Skipped[reason])+" "+reason)
		}
		var replaced []string
		for _, column := range slices.Sorted(maps.Keys(r.Replaced)) {
			replaced = append(replaced, column+" in "+words.Count(r.Replaced[column]))
		}
		if r.Preview != nil {
			printDryRun(w, r, skipped, replaced)
			continue
		}
		details := term.Table{Indent: "  "}
		for i, items := range [][]string{r.Columns, r.Ignored, skipped, replaced} {
			if len(items) > 0 {
				details.Row([]string{"columns", "not read", "skipped", "replaced"}[i], joinFirst(items))
			}
		}
		if r.Rejected > 0 && db != nil {
			details.Row("rejects", RejectsQuery(db.Path(), r.LoadID))
		}
		details.Print(w)
	}
}

// RejectsQuery is the command that lists a load's rejected rows.
func RejectsQuery(path string, load int64) string {
	return fmt.Sprintf(`sqlite3 %s "SELECT place, line, reason FROM rejects WHERE load_id = %d"`, term.ShellWord(path), load)
}

// joinFirst cuts a long list between its items.
func joinFirst(items []string) string {
	const width = 200
	for shown := 1; shown < len(items); shown++ {
		if len(strings.Join(items[:shown+1], ", ")) > width {
			return fmt.Sprintf("%s and %d more, which --json lists", strings.Join(items[:shown], ", "), len(items)-shown)
		}
	}
	return strings.Join(items, ", ")
}

// PrintBuildHint names the next step, if the imports changed what a build reads.
func PrintBuildHint(ctx context.Context, w io.Writer, db *store.DB, results ...ingest.ImportResult) error {
	if !slices.ContainsFunc(results, func(r ingest.ImportResult) bool {
		return r.Preview == nil && r.Kind != tourkit.KindTravel && r.Added+r.Updated > 0
	}) {
		return nil
	}
	// The import is saved, so a Ctrl-C must not make it seem to have failed.
	return db.Read(context.WithoutCancel(ctx), func(snapshot *store.Snapshot) error {
		// A record of the build that cannot be read only costs the hint its flags.
		last, _ := snapshot.Build()
		PrintNextBuild(w, db.Path(), last)
		return nil
	})
}

// PrintNextBuild gives the command that builds a city as it was built last.
func PrintNextBuild(w io.Writer, path string, last store.Build) {
	flags := ""
	if last.Done {
		flags = BuildFlags(last.Settings)
	}
	fmt.Fprintln(w, "When all the data is in, run: tourkit build --db", term.Clean(term.ShellWord(path))+flags)
}
