package citycmd

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/internal/words"
	"tourkit/store/diff"
)

// NewDiff makes "tourkit diff".
func NewDiff(env *verb.Env) *cobra.Command {
	var asJSON bool
	var top int
	command := &cobra.Command{
		Use:   "diff OLD.db NEW.db",
		Short: "Show what changed between two databases of a city",
		Long: `Show what changed between two databases of a city: its POIs and their hours, their
ranks by popularity, and the photos, sequences, travel times, timetables and streets.

Neither file is changed, whichever release wrote it. The exit code is 0 whether or
not they differ; the JSON says which, as "same".`,
		Example: `  tourkit diff yesterday.db munich.db
  tourkit diff munich.db munich.db-draft/city.db --json | jq .pois.removed`,
		Args: cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			if top < 0 {
				return exit.Usage(fmt.Errorf("--top is %d; give a number of POIs, or 0 for all", top))
			}
			changes, err := diff.Files(command.Context(), args[0], args[1])
			if err != nil {
				return err
			}
			if asJSON {
				return verb.PrintJSON(env.Stdout, changes)
			}
			printDiff(env.Stdout, changes, cmp.Or(top, math.MaxInt))
			return nil
		},
	}
	cmdflag.AddJSON(command, &asJSON)
	command.Flags().IntVar(&top, "top", 15, "how many POIs each list shows; 0 shows all")
	return command
}

func printDiff(w io.Writer, d *diff.Diff, top int) {
	if d.Same {
		fmt.Fprintln(w, "No difference in POIs, ranks, photos, sequences, travel times, timetables or streets.")
		return
	}
	printDiffCounts(w, d)
	printSome(w, "Settings", d.Settings, math.MaxInt, nil, func(t *term.Table, c diff.Change) { t.Row(c.Field, changeText(c)) })
	listed := func(t *term.Table, p diff.POI) { t.Row(term.Shorten(p.Name, 44), p.ID, "rank "+rankText(p.Rank)) }
	printSome(w, "POIs removed", d.POIs.Removed, top, nil, listed)
	printSome(w, "POIs added", d.POIs.Added, top, nil, listed)
	printSome(w, "POIs changed", d.POIs.Changed, top, nil, func(t *term.Table, p diff.POI) {
		name, id := term.Shorten(p.Name, 32), p.ID
		for _, c := range p.Changes {
			t.Row(name, id, c.Field, changeText(c))
			name, id = "", ""
		}
	})
	moved := slices.DeleteFunc(slices.Clone(d.Ranks), func(r diff.Rank) bool { return r.Old == r.New })
	printSome(w, "Ranks by popularity", moved, top, []int{1, 3, 5, 7}, func(t *term.Table, r diff.Rank) {
		t.Row(term.Shorten(r.Name, 44), rankText(r.Old), "→", rankText(r.New), "popularity", rounded(r.OldPopularity), "→", rounded(r.NewPopularity))
	})
	if same := len(d.Ranks) - len(moved); same > 0 {
		fmt.Fprintf(w, "\nThe popularity, but not the rank, has changed for %s.\n", words.Plural(same, "POI"))
	}
}

func printDiffCounts(w io.Writer, d *diff.Diff) {
	table := term.Table{Right: []int{1, 2, 3, 4, 5}}
	table.Row("", "Old", "New", "Added", "Removed", "Changed")
	rows := func(label string, r diff.Rows) {
		if r.Old+r.New > 0 {
			table.Row(label, words.Count(r.Old), words.Count(r.New), words.Count(r.Added), words.Count(r.Removed), words.Count(r.Changed))
		}
	}
	total := func(label string, t diff.Total) {
		if t.Old+t.New > 0 {
			table.Row(label, words.Count(t.Old), words.Count(t.New))
		}
	}
	rows("POIs", diff.Rows{Total: d.POIs.Total, Added: len(d.POIs.Added), Removed: len(d.POIs.Removed), Changed: len(d.POIs.Changed)})
	rows("Photos", d.Photos)
	rows("Sequences", d.Sequences)
	total("  valid", d.ValidSequences)
	rows("Travel times", d.TravelTimes)
	rows("Timetables", d.Feeds)
	total("Streets (m)", d.StreetMeters)
	table.Print(w)
}

// printSome prints the first items under a heading, and counts the rest.
func printSome[Item any](w io.Writer, heading string, items []Item, top int, right []int, row func(*term.Table, Item)) {
	if len(items) == 0 {
		return
	}
	fmt.Fprintf(w, "\n%s\n", heading)
	table := term.Table{Indent: "  ", Right: right}
	for _, item := range items[:min(top, len(items))] {
		row(&table, item)
	}
	if table.Print(w); len(items) > top {
		fmt.Fprintf(w, "  and %s more; --top 0 shows all\n", words.Count(len(items)-top))
	}
}

func changeText(c diff.Change) string {
	return term.Shorten(cmp.Or(c.Old, "(none)"), 60) + " → " + term.Shorten(cmp.Or(c.New, "(none)"), 60)
}

func rankText(rank int) string {
	if rank == 0 {
		return "none"
	}
	return strconv.Itoa(rank)
}

func rounded(popularity float64) string {
	return strconv.FormatFloat(math.Round(10*popularity)/10, 'f', -1, 64)
}
