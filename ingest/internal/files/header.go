package files

import (
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/advice"
	"tourkit/internal/suggest"
)

// useHeader binds the header of a row that is the first to have it. The row may
// turn out to give the columns' units.
func (r *reader[Value]) useHeader(row *table.Row) (isUnits bool, err error) {
	r.header = row.Header
	names := row.Header.Names
	key := strings.Join(names, "\x00")
	if bound := r.bindings[key]; bound != nil {
		r.cells.binding = bound
		return false, nil
	}
	bound := r.binder.bind(names, r.sample)
	if isUnits = !row.Header.Keyed && row.Fault == "" && allUnits(row.Cells); isUnits {
		bound.applyUnits(r.layout, row.Cells)
	}
	if r.adjust != nil {
		r.adjust(bound, r.sample, &r.notes.warnings)
	}
	if bound.twice >= 0 {
		name := r.layout.nameOf(bound.twice)
		return false, &tourkit.InputError{
			Place: row.File, Cause: fmt.Sprintf("two columns are called %q", strings.TrimSpace(names[bound.index[bound.twice]])),
			Remedy: "rename or remove the one that is not the " + name,
		}
	}
	if !row.Header.Keyed {
		if err := r.binder.unfound(row.File, bound.has, names); err != nil {
			return false, err
		}
		if len(bound.lacks) > 0 {
			return false, r.binder.explain(row.File, bound)
		}
	}
	if len(r.bindings) < 256 && len(key) < maxCell {
		r.bindings[key] = bound
		r.noteColumns(row.File, bound)
	}
	for f := range fieldCount {
		r.seen[f] = r.seen[f] || bound.has(f)
	}
	if row.Header.Typed && r.layout == photoLayout {
		row.Header.Numeric = slices.DeleteFunc([]int{bound.index[fieldLat], bound.index[fieldLon], bound.index[fieldTaken]}, func(i int) bool { return i < 0 })
	}
	r.cells.binding = bound
	return isUnits, nil
}

func allUnits(cells []string) bool {
	others := []string{"", "deg", "degrees", "dd", "wgs84", "utc", "count", "visits", "text", "id"}
	return !slices.ContainsFunc(cells, func(cell string) bool {
		key := suggest.Key(cell)
		return timeUnits[key] == 0 && metreUnits[key] == 0 && mbpsUnits[key] == 0 && !slices.Contains(others, key)
	})
}

func (b *binding) applyUnits(l *layout, cells []string) {
	for _, c := range l.columns {
		if !b.has(c.field) {
			continue
		}
		if unit := suggest.Key(cellAt(cells, b.index[c.field])); unit != "" && c.units[unit] != 0 {
			b.scale[c.field] = c.units[unit]
		}
	}
}

// noteColumns records how the header was read, so that the user can see it.
func (r *reader[Value]) noteColumns(file string, bound *binding) {
	if bound.origin != ordinary {
		return
	}
	r.noteMisfits(file, bound)
	var free []string
	for _, c := range r.layout.columns {
		if !bound.has(c.field) {
			free = append(free, c.name)
		} else if c.field == fieldCategory && bound.isDoubtful() {
			continue
		} else if header := shownName(bound.names[bound.index[c.field]]); suggest.Key(header) != suggest.Key(c.name) {
			r.notes.renamed = appendOnce(r.notes.renamed, c.name+"="+header)
		}
	}
	if bound.osm.tags && !bound.named[fieldCategory] && (!bound.has(fieldCategory) || bound.isDoubtful()) {
		r.notes.renamed = appendOnce(r.notes.renamed, "category=OpenStreetMap tags")
	}
	for i, name := range bound.names {
		if bound.uses(i) || shownName(name) == "" || bound.isSpare(name) || i == bound.osm.element || bound.osm.reads(name) {
			continue
		}
		name = shownName(name)
		r.notes.ignored = appendOnce(r.notes.ignored, name)
		if r.layout == cohortLayout {
			r.notes.warnings.add("%s: column %q is not read; %s", file, name, suggest.Remedy(name, free, "see docs/files.md for a cohort's columns"))
		}
	}
	if bound.has(fieldCost) && !bound.has(fieldDuration) && r.binder.chosen[fieldCost].header == "" && findHeader(bound.names, "profit") < 0 {
		name := shownName(bound.names[bound.index[fieldCost]])
		r.notes.warnings.add("%s: %q is read as metres, as in PersTour's files; if it is seconds, %s", file, name, chooseColumn(r.options.Spell, "duration_s", name))
	}
}

// noteMisfits warns of the unread columns that their user would expect to be read.
func (r *reader[Value]) noteMisfits(file string, bound *binding) {
	for _, c := range bound.misfits {
		switch name := shownName(bound.names[c.index]); c.field {
		case fieldAccuracy:
			r.notes.warnings.add("%s: %q is not read, since it holds metres or the like, and not Flickr's levels of 1 to 16", file, name)
		case fieldZone:
			if key := suggest.Key(name); key != "zone" && key != "offset" {
				r.notes.warnings.add("%s: %q is not read, since it holds no offsets such as +01:00 and no zones such as Europe/Lisbon", file, name)
			}
		}
	}
}

// chooseColumn words the way to have a field read from a header.
func chooseColumn(spell advice.Speller, field, header string) string {
	return spell.Either("columns", "pass "+spell.Column(field, header), "rename the column "+field)
}

func shownName(header string) string {
	return shorten(strings.TrimSpace(valuesParent.ReplaceAllString(header, "")), 40)
}

// isSpare reports whether a name is that of a nested JSON object, or of a value
// in one that is read whole.
func (b *binding) isSpare(name string) bool {
	parent, _, _ := strings.Cut(name, ".")
	whole := slices.Index(b.names, parent+table.Whole)
	return strings.HasSuffix(name, table.Whole) || (whole >= 0 && b.uses(whole))
}

func appendOnce(list []string, item string) []string {
	if len(list) >= 50 || slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
