package ingesttext

import (
	"fmt"
	"io"
	"slices"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/ingest"
)

// printDryRun gives the details of an import with no list cut short.
func printDryRun(w io.Writer, r ingest.ImportResult, skipped, replaced []string) {
	for i, items := range [][]string{skipped, replaced} {
		printList(w, []string{"  skipped   ", "  replaced  "}[i], items)
	}
	if len(r.Preview.Fields) > 0 {
		fields := term.Table{Indent: "  "}
		fields.Row("field", "read from")
		for _, source := range r.Preview.Fields {
			fields.Row(source.Field, source.Column)
		}
		fmt.Fprintln(w)
		fields.Print(w)
	}
	if len(r.Ignored) > 0 {
		fmt.Fprintln(w)
		printList(w, "  not read: ", r.Ignored)
	}
	printFirstRows(w, r.Preview)
}

func printList(w io.Writer, lead string, items []string) {
	var clean []string
	for _, item := range items {
		clean = append(clean, term.Clean(item))
	}
	if len(clean) > 0 {
		term.PrintWrapped(w, lead, clean, ", ", 100)
	}
}

// printFirstRows leaves out the columns in which none of them has a value.
func printFirstRows(w io.Writer, preview *ingest.Preview) {
	if preview == nil || len(preview.Rows) == 0 {
		return
	}
	table := term.Table{Indent: "  "}
	for _, row := range append([][]string{preview.Header}, preview.Rows...) {
		var cells []string
		for i, cell := range row {
			if slices.ContainsFunc(preview.Rows, func(other []string) bool { return other[i] != "" }) {
				cells = append(cells, term.Shorten(cell, 40))
			}
		}
		table.Row(cells...)
	}
	fmt.Fprint(w, "\n  The first rows, as they would be stored:\n")
	table.Print(w)
	fmt.Fprintln(w)
}
