package files

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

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
	// named is true for the fields whose column the user chose.
	named  [fieldCount]bool
	grades [fieldCount]grade
	// unfilled is the stored columns that the header has nothing for.
	unfilled citydb.Columns
	// misfits are the columns that were left unread for their values.
	misfits []candidate
	// width is the number of names, without empty ones at the end.
	width int
	// twice is a field that two columns have an equal claim to, or -1.
	twice field
	// lacks lists the needs that are not met.
	lacks []need
	// origin is the well-known layout that the header belongs to, if any.
	origin origin
	osm    osmColumns
	// sparql is true for the answer to a Wikidata query. In that and in a file of
	// check-ins, a place has many rows.
	sparql, repeatsPlaces bool
	idIsFileName, inUTC   bool
}

func (b *binding) has(f field) bool { return b.index[f] >= 0 }

func (b *binding) uses(index int) bool { return slices.Contains(b.index[:], index) }

// bind gives each field the column that its user named, or else the one whose
// header and sampled values suit it best.
func (b *binder) bind(names []string, s *sample) *binding {
	bound := &binding{names: names, width: len(trimBlank(names)), twice: -1, osm: osmColumns{element: -1}}
	for f := range bound.index {
		bound.index[f] = -1
	}
	for f, c := range b.chosen {
		bound.index[f], bound.scale[f], bound.named[f] = findHeader(names, c.header), c.scale, true
	}
	meanings := make([][]meaning, len(names))
	for i, name := range names {
		meanings[i] = b.spellings.lookUp(name)
	}
	for _, c := range b.columns {
		switch f := c.field; {
		case bound.named[f] || bound.has(f):
		case f == fieldLat && !bound.named[fieldLon]:
			bound.claimPosition(bound.candidates(fieldLat, meanings, s), bound.candidates(fieldLon, meanings, s))
		case f != fieldPhotoCount || bound.has(fieldEnd):
			bound.claim(f, bound.candidates(f, meanings, s))
		}
	}
	bound.settlePosition()
	b.recognise(bound, s)
	for columns, fields := range b.fills {
		if !slices.ContainsFunc(fields, bound.has) {
			bound.unfilled |= columns
		}
	}
	for _, n := range b.needs {
		if !b.meets(bound, n) {
			bound.lacks = append(bound.lacks, n)
		}
	}
	return bound
}

// recognise notes what the header shows of the program that wrote it.
func (b *binder) recognise(bound *binding, s *sample) {
	switch b.layout {
	case poiLayout:
		if s != nil {
			bound.osm = findOSMColumns(bound.names, s)
			bound.claimWikidata(s)
		}
		bound.repeatsPlaces = bound.sparql || areCheckIns(bound.names) || slices.Contains(bound.names, "utcTimestamp")
	case travelLayout:
		if bound.has(fieldDuration) {
			bound.index[fieldCost] = -1 // It is then a price.
		}
	case photoLayout:
		bound.origin = originOf(bound)
		bound.idIsFileName = strings.HasSuffix(bound.key(fieldID), "sourcefile") || strings.HasSuffix(bound.key(fieldID), "filename")
		bound.inUTC = utcHeader.MatchString(bound.key(fieldTaken))
	}
}

var utcHeader = regexp.MustCompile(`^(utc|gmt)|(utc|gmt|gpsdatetime)$`)

// key is the [suggest.Key] of a field's header, or nothing.
func (b *binding) key(f field) string {
	if !b.has(f) {
		return ""
	}
	return suggest.Key(b.names[b.index[f]])
}

func (b *binder) meets(bound *binding, n need) bool {
	if f := n[0][0]; (f == fieldUser && b.hasUser) || (bound.origin == flickrExport && (f == fieldUser || f == fieldLat)) {
		return true
	}
	return slices.ContainsFunc(n, func(way []field) bool {
		return !slices.ContainsFunc(way, func(f field) bool { return !bound.has(f) })
	})
}

// findHeader prefers the exact spelling, and finds a GeoJSON property by its own
// name. A number that is no header counts the columns from 1.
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
	if number := columnNumber(header); number <= len(names) {
		return number - 1
	}
	return -1
}

// match is [table.Options.Match].
func (b *binder) match(names []string) (known int, enough bool) {
	bound := b.bind(names, nil)
	for f := range fieldCount {
		if bound.has(f) {
			known++
		}
	}
	return known, len(bound.lacks) == 0 || (b.layout == poiLayout && hasLabels(names))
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
