package columns

import (
	"slices"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/report"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/suggest"
)

// isSpare reports whether a name is that of a nested JSON object, or of a value
// in one that is read whole.
func (b *Binding) isSpare(name string) bool {
	return strings.HasSuffix(name, table.Whole) || slices.ContainsFunc(b.Index[:], func(i int) bool {
		if i < 0 || !strings.HasSuffix(b.Names[i], table.Whole) {
			return false
		}
		parent := strings.TrimSuffix(strings.TrimSuffix(b.Names[i], table.WholeList), table.Whole)
		return strings.HasPrefix(name, parent+".") || strings.HasPrefix(name, parent+"[0].")
	})
}

// reads reports whether anything is taken from a column.
func (b *Binding) reads(i int) bool {
	return b.uses(i) || i == b.OSM.Element || b.OSM.Reads(b.Names[i]) || slices.ContainsFunc(b.Days, func(c exports.DayColumn) bool { return c.Index == i })
}

func (b *Binding) isUnread(i int) bool {
	return !b.reads(i) && celltext.ShownName(b.Names[i]) != "" && !b.isSpare(b.Names[i])
}

// rowNumbers are the columns by which data frames and GIS programs count rows.
var rowNumbers = []string{"unnamed0", "index", "fid", "objectid", "ogcfid"}

func (b *Binding) listUnread() {
	for i, name := range b.Names {
		if b.isUnread(i) && !slices.Contains(rowNumbers, suggest.Key(celltext.OwnName(name))) {
			b.Unread = append(b.Unread, i)
		}
	}
}

// Shown gives a field's column as a message names it.
func (b *Binding) Shown(f field.Field) string {
	return strings.TrimSuffix(celltext.ShownName(b.Names[b.Index[f]]), table.WholeList)
}

// NoteColumns records how the header was read, so that the user can see it.
func (b *Binder) NoteColumns(file string, bound *Binding, found *report.Notes) {
	var free []string
	for _, c := range b.columns {
		switch f := c.field; {
		case f == field.Hours && len(bound.Days) > 0:
			found.NoteField(c.name, bound.Days[0].Group, true)
		case f == field.Category && bound.OSM.Tags && !bound.Named[f] && (!bound.Has(f) || bound.CategoryIsTag()):
			found.NoteField(c.name, "OpenStreetMap tags", true)
		case bound.Has(f):
			found.NoteField(c.name, bound.Shown(f), suggest.Key(bound.Shown(f)) != suggest.Key(c.name) && !bound.Quirks.Has(exports.FixedColumns))
		default:
			free = append(free, c.name)
		}
	}
	if bound.Quirks.Has(exports.Journey) {
		return
	}
	for i, name := range bound.Names {
		if !bound.isUnread(i) {
			continue
		}
		name = celltext.ShownName(name)
		found.NoteUnread(name)
		if b.kind == "" {
			found.Warnings.Add("%s: column %q is not read; %s", file, name, suggest.Remedy(name, free, "see docs/files.md for a "+map[*Schema]string{Cohort: "cohort", Trip: "trip"}[b.Schema]+"'s columns"))
		}
	}
	if bound.Quirks.Has(exports.FixedColumns) {
		return
	}
	noteMisfits(file, bound, found)
	if bound.Has(field.Cost) && !bound.Has(field.Duration) && b.chosen[field.Cost].header == "" && !bound.Quirks.Has(exports.CostInMetres) {
		name := bound.Shown(field.Cost)
		found.Warnings.Add("%s: %q is read as metres, as in PersTour's files; if it is seconds, %s", file, name, ChooseColumn(b.spell, "duration_s", name))
	}
	if bound.earlierTime != "" {
		found.Warnings.Add("%s: %q is read as the time taken, but may be that of the upload, since %q is earlier; if so, %s",
			file, bound.Shown(field.Taken), bound.earlierTime, ChooseColumn(b.spell, "taken_at", bound.earlierTime))
	}
}

// noteMisfits warns of the unread columns that their user would expect to be read.
func noteMisfits(file string, bound *Binding, found *report.Notes) {
	for _, c := range bound.misfits {
		switch name := celltext.ShownName(bound.Names[c.index]); c.field {
		case field.Accuracy:
			found.Warnings.Add("%s: %q is not read, since it holds metres or the like, and not Flickr's levels of 1 to 16", file, name)
		case field.Zone:
			if key := suggest.Key(name); key != "zone" && key != "offset" {
				found.Warnings.Add("%s: %q is not read, since it holds no offsets such as +01:00 and no zones such as Europe/Lisbon", file, name)
			}
		}
	}
}
