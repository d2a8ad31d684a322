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
	parent, _, _ := strings.Cut(name, ".")
	whole := slices.Index(b.Names, strings.Replace(parent, "[0]", "[]", 1)+table.Whole)
	return strings.HasSuffix(name, table.Whole) || (whole >= 0 && b.uses(whole))
}

func appendOnce(list []string, item string) []string {
	if len(list) >= 50 || slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// NoteColumns records how the header was read, so that the user can see it.
func (b *Binder) NoteColumns(file string, bound *Binding, found *report.Notes) {
	if bound.Quirks.Has(exports.FixedColumns) {
		return
	}
	noteMisfits(file, bound, found)
	var free []string
	for _, c := range b.columns {
		if !bound.Has(c.field) {
			free = append(free, c.name)
		} else if c.field == field.Category && bound.CategoryIsTag() {
			continue
		} else if header := celltext.ShownName(bound.Names[bound.Index[c.field]]); suggest.Key(header) != suggest.Key(c.name) {
			found.Renamed = appendOnce(found.Renamed, c.name+"="+header)
		}
	}
	if bound.OSM.Tags && !bound.Named[field.Category] && (!bound.Has(field.Category) || bound.CategoryIsTag()) {
		found.Renamed = appendOnce(found.Renamed, "category=OpenStreetMap tags")
	}
	for i, name := range bound.Names {
		if bound.uses(i) || celltext.ShownName(name) == "" || bound.isSpare(name) || i == bound.OSM.Element || bound.OSM.Reads(name) {
			continue
		}
		name = celltext.ShownName(name)
		found.Ignored = appendOnce(found.Ignored, name)
		if b.kind == "" {
			found.Warnings.Add("%s: column %q is not read; %s", file, name, suggest.Remedy(name, free, "see docs/files.md for a "+map[*Schema]string{Cohort: "cohort", Trip: "trip"}[b.Schema]+"'s columns"))
		}
	}
	if bound.Has(field.Cost) && !bound.Has(field.Duration) && b.chosen[field.Cost].header == "" && !bound.Quirks.Has(exports.CostInMetres) {
		name := celltext.ShownName(bound.Names[bound.Index[field.Cost]])
		found.Warnings.Add("%s: %q is read as metres, as in PersTour's files; if it is seconds, %s", file, name, ChooseColumn(b.spell, "duration_s", name))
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
