// Package exports declares the layouts that well-known programs and data sets write.
//
// To add one, add a file that registers a [Layout]: how to recognise it, which
// field is which, and a sample, which this package's test then reads. Every
// layout that accepts a header applies, so none may depend on their order.
package exports

import (
	"maps"
	"slices"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
)

// Layout declares one known export. A file with no header row is known by FirstRow
// and Columns; one with a header by Header and Fields, or else by Search.
type Layout struct {
	Name string
	Kind tourkit.Kind

	// FirstRow recognises a file that has no header. No two layouts of a kind may accept one row.
	FirstRow func(cells []string) bool
	// Columns is the header that such a file is given. An empty name is not read.
	Columns []string

	// Header recognises a header, which may be that of Columns, once the usual spellings are bound.
	Header func(Header) bool
	// Fields gives the column of each field, for where the usual spellings find none.
	Fields map[field.Field]string
	// Prefers gives a field's columns, best first, that stand before whatever the usual spellings find.
	Prefers map[field.Field][]string

	// Search is for an export whose columns vary. It sees the sampled values of every
	// file of its kind, fills the fields that it finds, and reports whether the file is its own.
	Search func(Header, *Match) bool
	// MayBeHeader accepts a row as the header, though only Search can find its fields.
	MayBeHeader func(names []string) bool

	// Quirks apply to a file that Header or Search accepts.
	Quirks Quirks

	// Sample is a small synthetic file, and Want is what it is read as, in the notation of package filestest.
	Sample, Want string
}

// Header is a file's header while its columns are being bound.
type Header interface {
	Names() []string
	// Holds reports whether there is a column of that name, in any case.
	Holds(name string) bool
	// Find gives the index of a column of plain values, whatever its case and punctuation, or -1.
	Find(name string) int
	// Has reports whether a field has a column, and Column gives the name of one that has.
	Has(f field.Field) bool
	Column(f field.Field) string
	// IsNamed reports whether the user chose a field's column.
	IsNamed(f field.Field) bool
	// Values gives a column's first cells that are not empty, if IsSampled.
	Values(name string) []string
	IsSampled() bool
	// Fill gives a column to a field that has none and that the user did not name.
	Fill(f field.Field, index int)
	// Offer is Fill for a column by name, if it is free and its values suit the field.
	Offer(f field.Field, name string)
	// Prefer gives a field the first of some columns whose values suit it, in place of any
	// that it has, and Drop leaves it with none. Neither overrules the user.
	Prefer(f field.Field, names ...string)
	Drop(f field.Field)
	// DropUnsuited takes away a field's column if it is empty or its values do not suit.
	DropUnsuited(f field.Field)
}

// Match is what the layouts that accept a header say of its rows.
type Match struct {
	Quirks Quirks
	OSM    OSMColumns
	// Days is the columns that each hold one day's opening hours.
	Days []DayColumn
}

var known []Layout

func register(l Layout) { known = append(known, l) }

// All gives every layout.
func All() []Layout { return slices.Clone(known) }

// NameColumns gives the header for a known file that begins with cells and has none, or else nil.
func NameColumns(kind tourkit.Kind, cells []string) []string {
	for _, l := range known {
		if l.Kind == kind && l.FirstRow != nil && l.FirstRow(cells) {
			return slices.Clone(l.Columns)
		}
	}
	return nil
}

// MayBeHeader reports whether names may be the header of an export that is bound by its values.
func MayBeHeader(kind tourkit.Kind, names []string) bool {
	return slices.ContainsFunc(known, func(l Layout) bool { return l.Kind == kind && l.MayBeHeader != nil && l.MayBeHeader(names) })
}

// Recognise applies every layout that accepts a header.
func Recognise(kind tourkit.Kind, h Header) Match {
	match := Match{OSM: OSMColumns{Element: -1}}
	for _, l := range known {
		if l.Kind == kind && l.accepts(h, &match) {
			match.Quirks |= l.Quirks
			for _, f := range slices.Sorted(maps.Keys(l.Fields)) {
				h.Offer(f, l.Fields[f])
			}
			for _, f := range slices.Sorted(maps.Keys(l.Prefers)) {
				h.Prefer(f, l.Prefers[f]...)
			}
		}
	}
	return match
}

func (l Layout) accepts(h Header, match *Match) bool {
	if l.Search != nil {
		return h.IsSampled() && l.Search(h, match)
	}
	return l.Header != nil && l.Header(h)
}

// holdsAny gives a [Layout.Header] that accepts one with any of some columns.
func holdsAny(names ...string) func(Header) bool {
	return func(h Header) bool {
		return slices.ContainsFunc(names, func(name string) bool { return h.Find(name) >= 0 })
	}
}

// allAre reports whether a column has values, and all of them pass a test.
func allAre(h Header, name string, test func(cell string) bool) bool {
	i := h.Find(name)
	return i >= 0 && celltext.Share(h.Values(h.Names()[i]), test) == 1
}
