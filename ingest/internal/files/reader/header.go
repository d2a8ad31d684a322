package reader

import (
	"slices"
	"strings"

	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/table"
)

// useHeader binds the header of a row that is the first to have it. The row may
// turn out to give the columns' units.
func (r *reader[Value]) useHeader(row *table.Row) (isUnits bool, err error) {
	r.header = row.Header
	names := row.Header.Names
	key := strings.Join(names, "\x00")
	if bound := r.bindings[key]; bound != nil {
		r.cells.Binding = bound
		return false, nil
	}
	bound := r.binder.Bind(names, r.sample)
	if isUnits = !row.Header.Keyed && row.Fault == "" && columns.AllUnits(row.Cells); isUnits {
		bound.ApplyUnits(r.Schema, row.Cells)
	}
	if r.Adjust != nil {
		r.Adjust(bound, r.sample, &r.notes.Warnings)
	}
	if err := r.binder.Check(row, bound); err != nil {
		return false, err
	}
	if len(r.bindings) < 256 && len(key) < MaxCell {
		r.bindings[key] = bound
	}
	r.binder.NoteColumns(row.File, bound, r.notes)
	for f := range field.Count {
		if bound.Has(f) && !r.seen[f] {
			r.seen[f] = true
			r.watchBlank(f, bound)
		}
	}
	r.seen[field.Hours] = r.seen[field.Hours] || len(bound.Days) > 0
	if row.Header.Typed && r.Schema == columns.Photos {
		row.Header.Numeric = slices.DeleteFunc([]int{bound.Index[field.Lat], bound.Index[field.Lon], bound.Index[field.Taken]}, func(i int) bool { return i < 0 })
	}
	r.cells.Binding = bound
	return isUnits, nil
}
