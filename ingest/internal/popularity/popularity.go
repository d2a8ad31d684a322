// Package popularity picks a city's figures out of a file of any length, such as
// QRank's. Memory grows with the POIs alone.
package popularity

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	schemas "tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/advice"
	"tourkit/internal/citydb"
	"tourkit/internal/suggest"
	"tourkit/internal/units"
)

// mostRejects bounds the bad rows that are kept.
const mostRejects = 1000

// mostWaiting tells a city's own list, whose other places may be yet to come, from one of the world.
const mostWaiting = tourkit.MaxPOIs

// Reader gathers the rows that name a POI.
type Reader struct {
	// Rejects holds the first bad rows.
	Rejects []citydb.Reject
	// Rejected counts them all, Others the rows for no POI of the city, and Blank those with no figure.
	Rejected, Others, Blank int
	// Notes says which columns were read.
	Notes report.Notes

	layout  *Layout
	header  *table.Header
	columns columns
	ids     reader.Cells
	// named gives the POIs of each id or Wikidata item.
	named map[string][]string
	found map[string]cell
	order []string
	// waiting holds the rows for no POI of the city, unless there are over mostWaiting.
	waiting []cell
}

// cell is a figure as it was written.
type cell struct {
	key, text string
	from      citydb.Place
}

// NewReader looks for these POIs.
func NewReader(items []citydb.Item, layout *Layout) *Reader {
	r := &Reader{layout: layout, ids: reader.Cells{Schema: schemas.POIs}, named: map[string][]string{}, found: map[string]cell{}}
	for _, item := range items {
		own := citydb.PlainKey(item.POI)
		r.named[own] = append(r.named[own], item.POI)
		for key := range strings.SplitSeq(item.Keys, ";") {
			if key = citydb.PlainKey(key); key != "" && key != own {
				r.named[key] = append(r.named[key], item.POI)
			}
		}
	}
	return r
}

// keyOf gives the first of a row's keys that names a POI, or else the first. It reads an
// id as the import of POIs did, where a spreadsheet made 1.0 or 12,110 of it.
func (r *Reader) keyOf(row *table.Row) (first string) {
	for _, column := range r.columns.keys {
		if column >= len(row.Cells) {
			continue
		}
		key := citydb.PlainKey(row.Cells[column])
		if r.named[key] == nil {
			key = r.ids.RepairID(field.ID, key)
		}
		if r.named[key] != nil {
			return key
		}
		first = cmp.Or(first, key)
	}
	return first
}

// Visit takes one row.
func (r *Reader) Visit(row *table.Row) error {
	if row.Fault != "" {
		r.reject(citydb.Place{Name: row.File, Line: row.Line}, row.Fault, "")
		return nil
	}
	if row.Header != r.header {
		r.header, r.columns = row.Header, r.layout.find(row.Header.Names)
		r.noteColumns()
	}
	key := r.keyOf(row)
	switch figure := r.columns.figure; {
	case r.named[key] == nil:
		if r.Others++; r.Others > mostWaiting {
			r.waiting = nil
		} else if key != "" && figure >= 0 && figure < len(row.Cells) && len(row.Cells) <= len(row.Header.Names) {
			r.waiting = append(r.waiting, newCell(key, row.Cells[figure], row))
		}
	case len(row.Cells) > len(row.Header.Names) && strings.TrimSpace(strings.Join(row.Cells[len(row.Header.Names):], "")) != "":
		r.reject(citydb.Place{Name: row.File, Line: row.Line}, "the row has more cells than the header; quote a figure that has a comma", strings.Join(row.Cells, ","))
	case figure < 0 || figure >= len(row.Cells) || strings.TrimSpace(row.Cells[figure]) == "":
		r.Blank++
	default:
		r.take(newCell(key, row.Cells[figure], row))
	}
	return nil
}

func (r *Reader) noteColumns() {
	for i, header := range r.header.Names {
		switch name := celltext.ShownName(header); {
		case i == r.columns.figure:
			r.Notes.NoteField("popularity", name, suggest.Key(name) != "popularity")
		case slices.Contains(r.columns.keys, i):
			r.Notes.NoteField("id", name, suggest.Key(name) != "id")
		case name != "" && !strings.HasSuffix(header, table.Whole):
			r.Notes.NoteUnread(name)
		}
	}
}

func newCell(key, text string, row *table.Row) cell {
	given := cell{strings.Clone(key), strings.Clone(strings.TrimSpace(text)), citydb.Place{Name: row.File, Line: row.Line}}
	if row.Header.Typed || row.Header.Keyed || row.Header.Separator == 0 {
		// A stored number has a decimal point. A fourth digit after it leaves no doubt of that.
		if point := strings.IndexByte(given.text, '.'); point >= 0 && point == len(given.text)-4 {
			given.text += "0"
		}
	}
	return given
}

func (r *Reader) take(given cell) {
	for _, poi := range r.named[given.key] {
		if first, repeated := r.found[poi]; !repeated {
			r.found[poi], r.order = given, append(r.order, poi)
		} else if first.text != given.text {
			r.reject(given.from, fmt.Sprintf("POI %s already has the figure %s, from line %d; keep one of the rows", poi, first.text, first.from.Line), poi+","+given.text)
		}
	}
}

func (r *Reader) reject(from citydb.Place, reason, row string) {
	if r.Rejected++; len(r.Rejects) < mostRejects {
		r.Rejects = append(r.Rejects, citydb.Reject{Place: from, Reason: reason, Row: row})
	}
}

// Figures reads the numbers of the city's POIs. Those that wait for one follow.
func (r *Reader) Figures(mark units.DecimalMark, spell advice.Speller) (figures, waiting []citydb.Figure, err error) {
	for _, poi := range r.order {
		_, proven, _ := units.ParseNumber(r.found[poi].text, mark)
		mark = cmp.Or(mark, proven)
	}
	for _, poi := range r.order {
		given := r.found[poi]
		switch value, _, err := units.ParseNumber(given.text, mark); {
		case errors.Is(err, units.ErrAmbiguous):
			return nil, nil, &tourkit.InputError{
				Place: fmt.Sprintf("%s:%d", given.from.Name, given.from.Line), Cause: given.text + " can be read in two ways",
				Remedy: "say which with " + spell.Set("decimal_mark", "point") + " or " + spell.Set("decimal_mark", "comma"),
			}
		case err != nil || value < 0:
			r.reject(given.from, fmt.Sprintf("the figure is %.40q; write a number of 0 or more", given.text), poi+","+given.text)
		default:
			figures = append(figures, citydb.Figure{Key: given.key, POI: poi, Value: value})
		}
	}
	for _, given := range r.waiting {
		if value, _, err := units.ParseNumber(given.text, mark); err == nil && value >= 0 {
			waiting = append(waiting, citydb.Figure{Key: given.key, Value: value})
		}
	}
	return figures, waiting, nil
}
