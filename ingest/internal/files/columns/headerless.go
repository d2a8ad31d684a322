package columns

import (
	"strconv"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/internal/units"
)

// Headerless is [table.Options.Headless].
func (b *Binder) Headerless(cells []string) []string {
	if names := b.numbered(cells); names != nil {
		return names
	}
	return exports.NameColumns(b.kind, cells)
}

// numbered calls the columns 1, 2, 3, where the user gave all that are needed by
// number and the row is data.
func (b *Binder) numbered(cells []string) []string {
	isData := false
	for f, c := range b.chosen {
		if number := columnNumber(c.header); number > 0 && number <= len(cells) {
			cell := strings.TrimSpace(cells[number-1])
			isData = isData || (f == field.Taken && celltext.IsInstant(cell)) || (f == field.Point && celltext.IsPoint(cell)) ||
				(f == field.Lat && celltext.IsDegrees(cell, units.Latitude)) || ((f == field.Duration || f == field.Cost) && (celltext.IsNoRoute(cell) || celltext.IsDigit(cell[0])))
		}
	}
	if !isData {
		return nil
	}
	names := make([]string, len(cells))
	for i := range names {
		names[i] = strconv.Itoa(i + 1)
	}
	return names
}

// columnNumber is 0 for a header that is not one.
func columnNumber(header string) int {
	number, _ := strconv.Atoi(header)
	return max(number, 0)
}
