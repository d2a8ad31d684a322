package reader

import (
	"fmt"
	"slices"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/table"
)

// checkShape looks for a row whose cells may not be under their headers.
func (c *Cells) checkShape() {
	row, separator := c.Row, c.Row.Header.Separator
	short := separator != 0 && len(row.Cells) < c.Width
	switch {
	case row.Fault != "":
		c.Fail("%s", row.Fault)
	case isTotal(row.Cells, c.Binding):
		c.Fail("this is a row of totals; remove it")
	case separator != 0 && len(row.Cells) > len(c.Names) && len(celltext.TrimBlank(row.Cells)) > len(c.Names):
		c.Fail("the row has %d cells but the header has %d; put quotes around a cell that holds %q", len(celltext.TrimBlank(row.Cells)), c.Width, separator)
	case short && (c.Quirks.Has(exports.FullRows) || (row.Unended && c.Schema == columns.Photos)):
		c.Fail("the row has %d of its %d cells; was the file cut short?", len(row.Cells), c.Width)
	case short && !c.dialect.ragged:
		c.dialect.ragged = true
		c.Warnings.Add("%s: the row has %d cells but the header has %d; in such rows the last ones are read as empty", row.Place(), len(row.Cells), c.Width)
	}
}

// isTotal knows a row of totals by its label and its gaps: sums can look like a place.
func isTotal(cells []string, bound *columns.Binding) bool {
	return len(cells) > 1 && (strings.EqualFold(cells[0], "total") || strings.EqualFold(cells[0], "grand total")) &&
		(len(cells) < bound.Width || slices.Contains(cells, "") || bound.Index[field.ID] == 0)
}

// rowText is the row as the table of rejects shows it.
func rowText(row *table.Row) string {
	const most = 1000
	var text strings.Builder
	for i := range row.Cells {
		cell := row.Text(i)
		if text.Len() > most {
			break
		}
		if row.Header.Keyed && strings.HasSuffix(row.Header.Names[i], table.WholeList) {
			continue
		}
		if i > 0 {
			text.WriteByte(max(row.Header.Separator, '\t'))
		}
		if row.Header.Keyed {
			fmt.Fprintf(&text, "%s=", row.Header.Names[i])
		}
		text.WriteString(cell[:min(len(cell), most+1)])
	}
	return celltext.Shorten(strings.ReplaceAll(text.String(), "\x00", ""), most)
}
