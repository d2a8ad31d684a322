package files

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/advice"
	"tourkit/internal/citydb"
	"tourkit/internal/suggest"
)

// binder finds a layout's fields in headers.
type binder struct {
	*layout
	// chosen holds the headers that the user named.
	chosen  map[field]choice
	hasUser bool
	spell   advice.Speller
}

type choice struct {
	header string
	scale  float64
}

func newBinder(l *layout, options Options) (*binder, error) {
	l.index.Do(func() { l.spellings = spellingsOf(l) })
	b := &binder{layout: l, chosen: map[field]choice{}, hasUser: options.User != "", spell: options.Spell}
	for _, name := range slices.Sorted(maps.Keys(options.Columns)) {
		meanings := b.spellings.lookUp(name)
		if len(meanings) == 0 {
			names := b.plainNames()
			return nil, fmt.Errorf("a %s has no field %q; %s", l.noun, name, suggest.Remedy(name, names, "choose one of "+strings.Join(names, ", ")))
		}
		b.chosen[meanings[0].field] = choice{strings.TrimSpace(options.Columns[name]), meanings[0].scale}
	}
	return b, nil
}

func (l *layout) plainNames() []string {
	var names []string
	for _, c := range l.columns {
		if c.field < fieldPage || c.field > fieldMedia { // Those come only in Flickr's own layouts.
			names = append(names, c.name)
		}
	}
	return names
}

// binding says where in one header each field is.
type binding struct {
	names []string
	// index is -1 for a field that is absent.
	index [fieldCount]int
	scale [fieldCount]float64
	// width is the number of names, without empty ones at the end.
	width int
	// twice is a field that two columns have an equal claim to, or -1.
	twice field
	// lacks lists the needs that are not met.
	lacks []need
	// origin is the well-known layout that the header belongs to, if any.
	origin origin
}

func (b *binding) has(f field) bool { return b.index[f] >= 0 }

// unless gives stored columns if the header has none of the fields that fill them.
func (b *binding) unless(columns citydb.Columns, fields ...field) citydb.Columns {
	if slices.ContainsFunc(fields, b.has) {
		return 0
	}
	return columns
}

func (b *binding) uses(index int) bool { return slices.Contains(b.index[:], index) }

func (b *binder) bind(names []string) *binding {
	bound := &binding{names: names, width: len(trimBlank(names)), twice: -1}
	for f := range bound.index {
		bound.index[f] = -1
	}
	for f, c := range b.chosen {
		bound.index[f], bound.scale[f] = findHeader(names, c.header), c.scale
	}
	meanings := make([][]meaning, len(names))
	for i, name := range names {
		meanings[i] = b.spellings.lookUp(name)
	}
	for _, c := range b.columns {
		if _, isChosen := b.chosen[c.field]; !isChosen {
			bound.claim(c.field, meanings)
		}
	}
	if (bound.has(fieldLat) && bound.has(fieldLon)) || (bound.has(fieldPOI) && b.chosen[fieldPoint].header == "") {
		bound.index[fieldPoint] = -1 // A "location" is then more likely an address.
	}
	if b.layout == photoLayout {
		bound.origin = originOf(bound)
	}
	for _, n := range b.needs {
		if !b.meets(bound, n) {
			bound.lacks = append(bound.lacks, n)
		}
	}
	return bound
}

// claim gives a field the best of the columns that are still free.
func (b *binding) claim(f field, meanings [][]meaning) {
	best, tied := meaning{}, false
	for i, candidates := range meanings {
		at := slices.IndexFunc(candidates, func(m meaning) bool { return m.field == f })
		if at < 0 || b.uses(i) {
			continue
		}
		if m := candidates[at]; !b.has(f) || m.rank < best.rank {
			best, tied, b.index[f], b.scale[f] = m, false, i, m.scale
		} else if m.rank == best.rank && m.scale == best.scale {
			tied = true
		}
	}
	if tied {
		b.twice = f
	}
}

func (b *binder) meets(bound *binding, n need) bool {
	if f := n[0][0]; (f == fieldUser && b.hasUser) || (bound.origin == flickrExport && (f == fieldUser || f == fieldLat)) {
		return true
	}
	return slices.ContainsFunc(n, func(way []field) bool {
		return !slices.ContainsFunc(way, func(f field) bool { return !bound.has(f) })
	})
}

// findHeader prefers the exact spelling, and finds a GeoJSON property by its own name.
func findHeader(names []string, header string) int {
	if header == "" {
		return -1
	}
	key := suggest.Key(header)
	for _, same := range []func(name string) bool{
		func(name string) bool { return name == "properties."+header },
		func(name string) bool { return strings.TrimSpace(name) == header },
		func(name string) bool {
			return key != "" && suggest.Key(valuesParent.ReplaceAllString(table.AsUTF8(name), "")) == key
		},
	} {
		if i := slices.IndexFunc(names, same); i >= 0 {
			return i
		}
	}
	return -1
}

// match is [table.Options.Match].
func (b *binder) match(names []string) (known int, enough bool) {
	bound := b.bind(names)
	for f := range fieldCount {
		if bound.has(f) {
			known++
		}
	}
	return known, len(bound.lacks) == 0
}

// unfound is the error for a header that the user named and that seen lacks.
func (b *binder) unfound(place string, seen func(field) bool, names []string) *tourkit.InputError {
	for _, c := range b.columns {
		if header := b.chosen[c.field].header; header != "" && !seen(c.field) {
			return &tourkit.InputError{
				Place: place, Cause: fmt.Sprintf("there is no column %q to read %s from", header, c.name),
				Remedy: suggest.Remedy(header, names, "the columns are "+listNames(names)),
			}
		}
	}
	return nil
}

// explain says what is wrong with a header that lacks something.
func (b *binder) explain(place string, bound *binding) *tourkit.InputError {
	if err := b.unfound(place, bound.has, bound.names); err != nil {
		return err
	}
	var lacking []string
	for _, n := range bound.lacks {
		lacking = append(lacking, b.describe(n))
	}
	way := bound.lacks[0][0]
	first := way[slices.IndexFunc(way, func(f field) bool { return !bound.has(f) })]
	remedy := fmt.Sprintf("name the column with %s, or add it", b.spell.Column(b.nameOf(first), "HEADER"))
	switch {
	case len(bound.lacks) == len(b.needs) && b.layout == travelLayout:
		remedy = "give a header row, or a matrix with POIs of the database along the top and down the side"
	case len(bound.lacks) == len(b.needs):
		remedy = fmt.Sprintf("check that this is a file of %ss, with a header row", b.noun)
	case b.layout == cohortLayout:
		remedy = "add or rename the column"
	case first == fieldUser:
		remedy = fmt.Sprintf("name the column with %s, or the one photographer with %s", b.spell.Column("user_id", "HEADER"), b.spell.Set("user", "NAME"))
	}
	return &tourkit.InputError{
		Place: place, Remedy: remedy,
		Cause: fmt.Sprintf("there is no column for %s among %s", strings.Join(lacking, ", nor for "), listNames(bound.names)),
	}
}

func explainLayers(err *table.LayerError, spell advice.Speller) error {
	cause := "it has the layers " + listNames(err.Layers)
	if err.Asked != "" {
		cause = fmt.Sprintf("it has no layer %q, only %s", err.Asked, listNames(err.Layers))
	}
	return &tourkit.InputError{Place: err.Place, Cause: cause, Remedy: spell.Either("layer", "choose one with "+spell.Set("layer", "NAME"), "save the right one in a file of its own")}
}

func listNames(names []string) string {
	const most = 15
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, strconv.Quote(shorten(strings.TrimSpace(name), 40)))
	}
	if len(names) > most {
		quoted = append(quoted, "…")
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

// shorten cuts text to about size bytes of valid UTF-8.
func shorten(text string, size int) string {
	if len(text) > size {
		text = strings.ToValidUTF8(text[:size], "") + "…"
	}
	return strings.Clone(table.AsUTF8(text))
}

// trimBlank drops the empty cells at the end of a row.
func trimBlank(cells []string) []string {
	for len(cells) > 0 && strings.TrimSpace(cells[len(cells)-1]) == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}
