package reader

import (
	"hash/maphash"
	"slices"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/report"
	"tourkit/ingest/internal/files/table"
)

var digestSeed = maphash.MakeSeed()

// digestUnread is a sum, so that the order of the columns makes no difference.
func (c *Cells) digestUnread() (sum uint32) {
	for _, i := range c.Unread {
		if cell := strings.TrimSpace(celltext.At(c.Row.Cells, i)); cell != "" {
			sum += uint32(maphash.String(digestSeed, cell))
		}
	}
	return sum
}

// UnreadCells gives those of the row's cells that nothing reads and that are not empty.
func (c *Cells) UnreadCells() (cells []string) {
	for _, i := range c.Unread {
		if cell := strings.TrimSpace(table.AsUTF8(celltext.At(c.Row.Cells, i))); !celltext.IsNothing(cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

type blankField struct {
	field  field.Field
	column string
}

// oftenBlank are the fields that have a value only in the odd row.
var oftenBlank = []field.Field{field.Closed, field.Obscured, field.TakenUnknown, field.Granularity}

// watchBlank passes over the columns that are not the user's own, and a tag that is one among many.
func (r *reader[Value]) watchBlank(f field.Field, bound *columns.Binding) {
	if !slices.Contains(oftenBlank, f) && !bound.Quirks.Has(exports.FixedColumns) && (f != field.Category || !bound.CategoryIsTag()) {
		r.blank = append(r.blank, blankField{f, bound.Shown(f)})
	}
}

func (r *reader[Value]) seeValues(row *table.Row) {
	bound := r.cells.Binding
	r.blank = slices.DeleteFunc(r.blank, func(b blankField) bool {
		i := bound.Index[b.field]
		return (b.field == field.Hours && len(bound.Days) > 0) || (i >= 0 && i < len(row.Cells) && !celltext.IsNothing(strings.TrimSpace(row.Text(i))))
	})
}

func (r *reader[Value]) noteBlank(file string) {
	blank := report.Blank{File: file}
	for _, b := range r.blank {
		blank.Sources = append(blank.Sources, report.Source{Field: r.Schema.NameOf(b.field), Column: b.column})
	}
	if len(blank.Sources) > 0 {
		r.notes.Blank = append(r.notes.Blank, blank)
	}
}
