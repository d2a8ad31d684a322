package gtfs

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/ingest/internal/files/table"
)

// row gives a record's cells by their columns' places in a layout, and remembers its first fault.
type row struct {
	*table.Row
	names  []string
	places []int
	fault  string
	// fewest is the least number of cells in the rows before.
	fewest int
}

func (r *row) fail(format string, args ...any) {
	if r.fault == "" {
		r.fault = fmt.Sprintf(format, args...)
	}
}

// failCell says what a cell is, and what it should be.
func (r *row) failCell(column int, want string) {
	r.fail("%s is %.60q, and not %s", r.names[column], r.cell(column), want)
}

// cell shares memory with its neighbours. What is kept comes from text.
func (r *row) cell(column int) string {
	if place := r.places[column]; place >= 0 && place < len(r.Cells) {
		return table.AsUTF8(strings.TrimSpace(r.Cells[place]))
	}
	return ""
}

func (r *row) text(column int) string { return strings.Clone(r.cell(column)) }

func (r *row) id(column int) string {
	if r.cell(column) == "" {
		r.fail("%s is empty", r.names[column])
	}
	return r.text(column)
}

// whole is the row's text, for the table rejects.
func (r *row) whole() string {
	return fmt.Sprintf("%.1000s", table.AsUTF8(strings.Join(r.Cells, string(cmp.Or(r.Header.Separator, ',')))))
}

// number reads a whole one from 0 to most, which a spreadsheet may have written as 3.0. An empty cell gives blank, if that is 0 or more.
func (r *row) number(column, most, blank int) int {
	text := r.cell(column)
	if text == "" && blank >= 0 {
		return blank
	}
	n, err := strconv.Atoi(strings.TrimSuffix(text, ".0"))
	if err != nil || n < 0 || n > most {
		r.failCell(column, fmt.Sprintf("a whole number from 0 to %d", most))
		return 0
	}
	return n
}

// required is for a number that has no default.
const required = -1

// untimed is the time of an empty cell.
const untimed = -1

// clock reads H:MM:SS or H:MM.
func (r *row) clock(column int) int32 {
	text := r.cell(column)
	if text == "" {
		return untimed
	}
	hours, rest, _ := strings.Cut(text, ":")
	minutes, seconds, exact := strings.Cut(rest, ":")
	if !exact {
		seconds = "0"
	}
	h, hErr := strconv.ParseUint(hours, 10, 8)
	m, mErr := strconv.ParseUint(minutes, 10, 8)
	s, sErr := strconv.ParseUint(seconds, 10, 8)
	total := h*3600 + m*60 + s
	if hErr != nil || mErr != nil || sErr != nil || m > 59 || s > 59 || total > transit.LatestTime {
		r.failCell(column, "a time from 00:00:00 to 168:00:00")
	}
	return int32(total)
}

// date reads YYYYMMDD, with or without hyphens.
func (r *row) date(column int) transit.Date {
	t, err := time.Parse("20060102", strings.ReplaceAll(strings.TrimSuffix(r.cell(column), ".0"), "-", ""))
	if err != nil {
		r.failCell(column, "a date as YYYYMMDD")
	}
	return transit.DateOf(t)
}

// point reads a latitude, and the longitude in the next column.
func (r *row) point(column int) geo.Point {
	lat, latErr := strconv.ParseFloat(strings.Replace(r.cell(column), ",", ".", 1), 64)
	lon, lonErr := strconv.ParseFloat(strings.Replace(r.cell(column+1), ",", ".", 1), 64)
	p := geo.Point{Lat: lat, Lon: lon}
	if latErr != nil || lonErr != nil || !p.Valid() || p == (geo.Point{}) {
		r.fail("%s and %s are %.30q and %.30q, which is no position", r.names[column], r.names[column+1], r.cell(column), r.cell(column+1))
	}
	return p
}

// access takes what is neither 1 nor 2 for unknown.
func (r *row) access(column int) transit.Access {
	switch strings.TrimSuffix(r.cell(column), ".0") {
	case "1":
		return transit.Accessible
	case "2":
		return transit.Inaccessible
	}
	return transit.AccessUnknown
}

// color gives #RRGGBB, or nothing for a cell that is no colour.
func (r *row) color(column int) string {
	text := strings.TrimPrefix(r.cell(column), "#")
	if _, err := strconv.ParseUint(text, 16, 24); err != nil || len(text) != len("RRGGBB") {
		return ""
	}
	return "#" + strings.ToUpper(text)
}

// addOnce appends the item of a sound row, unless its id is taken. A row that only repeats another is no fault.
func addOnce[Item comparable](r *row, list *[]Item, places map[string]int, id string, item Item) {
	place, taken := places[id]
	switch {
	case r.fault != "":
	case !taken:
		places[id], *list = len(*list), append(*list, item)
	case (*list)[place] != item:
		r.fail("an earlier row has the id %.60q", id)
	}
}

// isForeign reports whether a cell is in a code page that has to be named.
func (r *row) isForeign(column int) bool {
	place := r.places[column]
	return place >= 0 && place < len(r.Cells) && !utf8.ValidString(r.Cells[place]) && !table.Western(r.Cells[place])
}
