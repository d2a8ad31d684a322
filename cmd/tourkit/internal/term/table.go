package term

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

// Table lines up rows of text, by their width on screen. Every cell passes
// through [Clean].
type Table struct {
	// Indent goes before each line.
	Indent string
	// Right lists the columns, from 0, that are aligned right.
	Right []int
	rows  [][]string
}

// Row adds a line. A heading is a row like any other.
func (t *Table) Row(cells ...string) {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = Clean(cell)
	}
	t.rows = append(t.rows, row)
}

// Print writes the table.
func (t *Table) Print(w io.Writer) {
	var widths []int
	for _, row := range t.rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], uniseg.StringWidth(cell))
		}
	}
	for _, row := range t.rows {
		padded := make([]string, len(row))
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-uniseg.StringWidth(cell))
			if slices.Contains(t.Right, i) {
				padded[i] = padding + cell
			} else {
				padded[i] = cell + padding
			}
		}
		fmt.Fprintln(w, strings.TrimRight(t.Indent+strings.Join(padded, "  "), " "))
	}
}
