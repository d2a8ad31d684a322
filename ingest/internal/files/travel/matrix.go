package travel

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/suggest"
)

// matrix turns a square table of travel times, with origins down the side and
// destinations along the top, into one row for each pair.
type matrix struct {
	city *city.Index
	// square is the header last seen, and pairs the one that stands in for it.
	// pairs is nil where square is not a matrix's.
	square, pairs *table.Header
	destinations  []string
	pair          table.Row
}

type (
	matchFunc = func(names []string) (known int, enough bool)
	visitFunc = func(*table.Row) error
)

// reshape is [reader.Kind.Reshape].
func (m *matrix) reshape(options *table.Options, warn *report.Warnings, visit visitFunc) visitFunc {
	options.Document = m.document(warn, visit)
	options.Match, visit = m.wrap(options.Match, visit)
	return visit
}

// wrap extends a reader of pairs to matrices.
func (m *matrix) wrap(match matchFunc, visit visitFunc) (matchFunc, visitFunc) {
	matchEither := func(names []string) (int, bool) {
		known, enough := match(names)
		return known, enough || (known < 2 && m.isHeader(names))
	}
	return matchEither, func(row *table.Row) error {
		if row.Header != m.square {
			m.square, m.pairs = row.Header, nil
			if _, enough := match(row.Header.Names); !enough && !row.Header.Keyed {
				m.useHeader(row.Header)
			}
		}
		if m.pairs == nil {
			return visit(row)
		}
		return m.expand(row, visit)
	}
}

// document is [table.Options.Document].
func (m *matrix) document(warn *report.Warnings, visit visitFunc) func(string) func(string, io.Reader) error {
	return func(start string) func(string, io.Reader) error {
		if !isRouterReply(start) {
			return nil
		}
		return func(name string, text io.Reader) error { return m.readReply(name, text, warn, visit) }
	}
}

// isHeader reports whether most cells name different POIs. With no corner, they
// must be too many to be a pair and its time, such as 1,2,3.
func (m *matrix) isHeader(names []string) bool {
	names = celltext.TrimBlank(names)
	found := map[string]bool{}
	for _, name := range names {
		if id := m.idOf(name); id != "" {
			found[id] = true
		}
	}
	if len(names) > 0 && m.idOf(names[0]) != "" {
		return len(found) == len(names) && len(names) > 4
	}
	return len(found) >= 2 && len(found)*2 >= len(names)
}

func (m *matrix) idOf(label string) string {
	label = strings.TrimSpace(table.AsUTF8(label))
	if poi := m.city.Find((&reader.Cells{Schema: columns.Travel}).RepairID(field.To, label)); poi != nil {
		return poi.ID
	}
	return ""
}

func (m *matrix) useHeader(square *table.Header) {
	names := celltext.TrimBlank(square.Names)
	unit := "s"
	m.destinations = names
	if m.idOf(names[0]) == "" { // R leaves the corner out.
		m.destinations = names[1:]
		words := strings.FieldsFunc(names[0], func(r rune) bool { return suggest.Key(string(r)) == "" })
		if i := slices.IndexFunc(words, func(word string) bool { return len(word) > 1 && columns.TimeUnits[suggest.Key(word)] != 0 }); i >= 0 {
			unit = words[i]
		}
	}
	m.pairs = &table.Header{Names: []string{"from_poi", "to_poi", "duration_" + unit}, Separator: square.Separator}
}

func (m *matrix) expand(row *table.Row, visit visitFunc) error {
	m.pair = table.Row{File: row.File, Line: row.Line, Header: m.pairs, Fault: row.Fault, Cells: m.pair.Cells}
	want := len(m.destinations) + 1
	// A workbook leaves out the empty cells at the end of a row.
	if short := len(row.Cells) < want && row.Header.Separator != 0; row.Fault == "" && (short || len(celltext.TrimBlank(row.Cells)) > want) {
		m.pair.Fault = fmt.Sprintf("the matrix row has %d cells; give the origin and a time for each of the %d destinations", len(row.Cells), want-1)
	}
	// A bad row counts once for each pair that is lost, as a good one does.
	for i, destination := range m.destinations {
		m.pair.Cells = append(m.pair.Cells[:0], celltext.At(row.Cells, 0), destination, celltext.At(row.Cells, i+1))
		if err := visit(&m.pair); err != nil {
			return err
		}
	}
	return nil
}
