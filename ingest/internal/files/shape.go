package files

import (
	"fmt"
	"slices"
	"strings"

	"tourkit/ingest/internal/files/table"
)

// checkShape looks for a row whose cells may not be under their headers.
func (c *cells) checkShape() {
	row, separator := c.row, c.row.Header.Separator
	short := separator != 0 && len(row.Cells) < c.width
	switch {
	case row.Fault != "":
		c.fail("%s", row.Fault)
	case isTotal(row.Cells, c.binding):
		c.fail("this is a row of totals; remove it")
	case separator != 0 && len(row.Cells) > len(c.names) && len(trimBlank(row.Cells)) > len(c.names):
		c.fail("the row has %d cells but the header has %d; put quotes around a cell that holds %q", len(trimBlank(row.Cells)), c.width, separator)
	case short && (c.origin == yfccDump || (row.Unended && c.layout == photoLayout)):
		c.fail("the row has %d of its %d cells; was the file cut short?", len(row.Cells), c.width)
	case short && !c.dialect.ragged:
		c.dialect.ragged = true
		c.warnings.add("%s: the row has %d cells but the header has %d; in such rows the last ones are read as empty", row.Place(), len(row.Cells), c.width)
	}
}

// isTotal knows a row of totals by its label and its gaps: sums can look like a place.
func isTotal(cells []string, bound *binding) bool {
	return len(cells) > 1 && (strings.EqualFold(cells[0], "total") || strings.EqualFold(cells[0], "grand total")) &&
		(len(cells) < bound.width || slices.Contains(cells, "") || bound.index[fieldID] == 0)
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
		if i > 0 {
			text.WriteByte(max(row.Header.Separator, '\t'))
		}
		if row.Header.Keyed {
			fmt.Fprintf(&text, "%s=", row.Header.Names[i])
		}
		text.WriteString(cell[:min(len(cell), most+1)])
	}
	return shorten(strings.ReplaceAll(text.String(), "\x00", ""), most)
}
