// Package columns finds which column of a header holds which field, by its name and by
// the values in the file's first rows.
package columns

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/advice"
	"tourkit/internal/citydb"
	"tourkit/internal/lazyregexp"
	"tourkit/internal/suggest"
)

// Binder finds a schema's fields in headers.
type Binder struct {
	*Schema
	// chosen holds the headers that the user named.
	chosen  map[field.Field]choice
	hasUser bool
	spell   advice.Speller
}

type choice struct {
	header string
	scale  float64
}

// NewBinder takes the headers that the user named, by field. With hasUser, no column of users is needed.
func NewBinder(l *Schema, headers map[string]string, hasUser bool, spell advice.Speller) (*Binder, error) {
	l.index.Do(func() { l.spellings = spellingsOf(l) })
	b := &Binder{Schema: l, chosen: map[field.Field]choice{}, hasUser: hasUser, spell: spell}
	for _, name := range slices.Sorted(maps.Keys(headers)) {
		meanings := b.spellings.lookUp(name)
		if len(meanings) == 0 {
			names := b.plainNames()
			return nil, fmt.Errorf("a %s has no field %q; %s", l.Noun, name, suggest.Remedy(name, names, "choose one of "+strings.Join(names, ", ")))
		}
		b.chosen[meanings[0].field] = choice{strings.TrimSpace(headers[name]), meanings[0].scale}
	}
	return b, nil
}

func (l *Schema) plainNames() []string {
	var names []string
	for _, c := range l.columns {
		if c.field < field.Page || c.field > field.Media { // Those come only in Flickr's own layouts.
			names = append(names, c.name)
		}
	}
	return names
}

// Binding says where in one header each field is.
type Binding struct {
	Names []string
	// Index is -1 for a field that is absent.
	Index [field.Count]int
	Scale [field.Count]float64
	// Named is true for the fields whose column the user chose.
	Named  [field.Count]bool
	grades [field.Count]grade
	// Unfilled is the stored columns that the header has nothing for.
	Unfilled citydb.Columns
	// misfits are the columns that were left unread for their values.
	misfits []candidate
	// Width is the number of names, without empty ones at the end.
	Width int
	// twice marks the fields that two columns suit equally.
	twice [field.Count]bool
	// lacks lists the needs that are not met.
	lacks []need
	// Corrects is set for a file that gives POIs no position, and changes their other cells.
	Corrects, mayCorrect bool
	// Match is what the known exports make of the header.
	exports.Match
	IDIsFileName, InUTC, InE7 bool
	// Unread lists the columns that say something of a row and that nothing reads.
	Unread []int
	// earlierTime names an unread column that may be the time taken, where the one read may be that of an upload.
	earlierTime string
	// Former is the binding that release 89b7722 made, where it differs in a field
	// from which ids are made. Such ids are in databases and in users' other files.
	Former *Binding
	// replaced gives the former column, or -1, of each field that has another now.
	replaced map[field.Field]int
}

// Has reports whether a field has a column.
func (b *Binding) Has(f field.Field) bool { return b.Index[f] >= 0 }

func (b *Binding) uses(index int) bool { return slices.Contains(b.Index[:], index) }

// Bind gives each field the column that its user named, or else the one whose
// header and sampled values suit it best.
func (b *Binder) Bind(names []string, s *Sample) *Binding {
	bound := &Binding{Names: names, Width: len(celltext.TrimBlank(names))}
	for f := range bound.Index {
		bound.Index[f] = -1
	}
	for f, c := range b.chosen {
		bound.Index[f], bound.Scale[f], bound.Named[f] = findHeader(names, c.header), c.scale, true
	}
	meanings := make([][]meaning, len(names))
	for i, name := range names {
		meanings[i] = b.spellings.lookUp(name)
	}
	for _, c := range b.columns {
		switch f := c.field; {
		case bound.Named[f] || bound.Has(f):
		case f == field.Lat && !bound.Named[field.Lon]:
			bound.assignPosition(bound.candidates(field.Lat, meanings, s), bound.candidates(field.Lon, meanings, s))
		case f != field.PhotoCount || bound.Has(field.End):
			bound.assign(f, bound.candidates(f, meanings, s))
		}
	}
	bound.choosePosition()
	b.recognise(bound, s)
	for columns, fields := range b.fills {
		if !slices.ContainsFunc(fields, bound.Has) {
			bound.Unfilled |= columns
		}
	}
	for _, n := range b.needs {
		if !b.meets(bound, n) {
			bound.lacks = append(bound.lacks, n)
		}
	}
	bound.mayCorrect = b.mayCorrect(bound, s)
	if s != nil {
		bound.listUnread()
		bound.findEarlierTime(s)
		bound.recallFormer()
	}
	return bound
}

// replace gives a field another column than the usual spellings did, or with -1 none.
func (b *Binding) replace(f field.Field, index int) {
	if b.Named[f] || b.Index[f] == index {
		return
	}
	if b.replaced == nil {
		b.replaced = map[field.Field]int{}
	}
	if !b.IsReplaced(f) {
		b.replaced[f] = b.Index[f]
	}
	b.Index[f], b.twice[f], b.grades[f] = index, false, fitting
}

// IsReplaced reports whether a field's column is not the one that the usual spellings gave it.
func (b *Binding) IsReplaced(f field.Field) bool {
	_, replaced := b.replaced[f]
	return replaced
}

func (b *Binding) recallFormer() {
	if len(b.replaced) == 0 {
		return
	}
	former := *b
	former.replaced = nil
	for f, index := range b.replaced {
		former.Index[f] = index
	}
	b.Former = &former
}

// recognise notes what the header shows of the program that wrote it.
func (b *Binder) recognise(bound *Binding, s *Sample) {
	header := newExportHeader(bound, b.Schema, s)
	bound.Match = exports.Recognise(b.kind, header)
	bound.InE7 = isInE7(bound.key(field.Lat)) && isInE7(bound.key(field.Lon))
	switch b.Schema {
	case POIs:
		header.findName()
	case Travel:
		if bound.Has(field.Duration) {
			bound.Index[field.Cost] = -1 // It is then a price.
		}
	case Photos:
		bound.IDIsFileName = strings.HasSuffix(bound.key(field.ID), "sourcefile") || strings.HasSuffix(bound.key(field.ID), "filename")
		if taken, upload := bound.Index[field.Taken], header.Find("created_at"); upload >= 0 && taken >= 0 && !bound.Named[field.Taken] &&
			slices.Contains(strings.Fields(laterTimes), header.keys[taken]) {
			bound.Index[field.Taken] = upload
			bound.replace(field.Taken, taken)
		}
		bound.InUTC = utcHeader().MatchString(bound.key(field.Taken))
	}
}

var utcHeader = lazyregexp.New(`^(utc|gmt)|(utc|gmt|gpsdatetime)$`)

// key is the [suggest.Key] of a field's header, or nothing.
func (b *Binding) key(f field.Field) string {
	if !b.Has(f) {
		return ""
	}
	return suggest.Key(b.Names[b.Index[f]])
}

func (b *Binder) meets(bound *Binding, n need) bool {
	if f := n[0][0]; (f == field.User && b.hasUser) || (f != field.User && bound.Quirks.Has(exports.Journey)) ||
		(bound.Quirks.Has(exports.OneAccount) && (f == field.User || f == field.Lat)) {
		return true
	}
	return slices.ContainsFunc(n, func(way []field.Field) bool {
		return !slices.ContainsFunc(way, func(f field.Field) bool { return !bound.Has(f) })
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
			return key != "" && suggest.Key(celltext.ValuesParent.ReplaceAllString(table.AsUTF8(name), "")) == key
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

// Match is [table.Options.Match].
func (b *Binder) Match(names []string) (known int, enough bool) {
	bound := b.Bind(names, nil)
	for f := range field.Count {
		if bound.Has(f) {
			known++
		}
	}
	return known, len(bound.lacks) == 0 || bound.mayCorrect || exports.MayBeHeader(b.kind, names)
}

// IsComplete reports whether the header has every column that its schema needs.
func (b *Binding) IsComplete() bool { return len(b.lacks) == 0 }

// IsNamed reports whether the user chose a field's column.
func (b *Binder) IsNamed(f field.Field) bool {
	_, named := b.chosen[f]
	return named
}

// CategoryIsTag reports whether the category's column is only one of the tags.
func (b *Binding) CategoryIsTag() bool {
	if !b.OSM.Tags || !b.Has(field.Category) || b.Named[field.Category] {
		return false
	}
	header := b.Names[b.Index[field.Category]]
	return strings.EqualFold(celltext.OwnName(header), "tourism") || (b.OSM.Certain && exports.IsVague(header))
}
