// Package celltext reads the text of one cell or header, knowing nothing of the rest of its file.
package celltext

import (
	"net/url"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"tourkit/ingest/internal/files/table"
	"tourkit/internal/units"
)

// Shorten cuts text to about size bytes of valid UTF-8.
func Shorten(text string, size int) string {
	if len(text) > size {
		text = strings.ToValidUTF8(text[:size], "") + "…"
	}
	return strings.Clone(table.AsUTF8(text))
}

// TrimBlank drops the empty cells at the end of a row.
func TrimBlank(cells []string) []string {
	for len(cells) > 0 && strings.TrimSpace(cells[len(cells)-1]) == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// IsNothing knows the words that programs write for an empty cell.
func IsNothing(text string) bool {
	switch text {
	case "", "null", "NULL", `\N`, "NA", "N/A", "n/a", "None", "<NA>", "-":
		return true
	default:
		return false
	}
}

// Share gives the fraction of values that pass a test.
func Share(values []string, test func(string) bool) float64 {
	passed := 0
	for _, value := range values {
		if test(value) {
			passed++
		}
	}
	return float64(passed) / float64(len(values))
}

// IsNumber reports whether a cell is a decimal number.
func IsNumber(cell string) bool {
	_, err := units.ParseDecimal(cell)
	return err == nil
}

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c byte) bool { return c >= '0' && c <= '9' }

// At gives a row's cell, or nothing past its end.
func At(cells []string, i int) string {
	if i < len(cells) {
		return cells[i]
	}
	return ""
}

var noRouteWords = []string{
	"", "-", "--", "-1", "-1.0", "∞", `\n`, "null", "nil", "none", "na", "n/a", "#n/a", "<na>", "nan", "inf", "+inf", "infinity", "+infinity",
	"no route", "no_route", "noroute", "no path", "unreachable", "not found", "not_found", "zero_results", "route_not_found",
}

// IsNoRoute knows the words that programs write for a trip that cannot be made.
func IsNoRoute(text string) bool { return slices.Contains(noRouteWords, strings.ToLower(text)) }

// DecodeName turns the title in a Wikipedia address, Tenn%C5%8Dji_Zoo, into a name.
func DecodeName(name string) string {
	if !strings.Contains(name, " ") {
		name = strings.TrimSpace(strings.ReplaceAll(name, "_", " "))
	}
	decoded, err := url.PathUnescape(name)
	if err != nil || !utf8.ValidString(decoded) || strings.ContainsFunc(decoded, unicode.IsControl) {
		return name
	}
	return decoded
}

// RowBytes estimates the memory that keeping a row takes.
func RowBytes(row *table.Row) int {
	size := 128
	for _, cell := range row.Cells {
		size += 16 + len(cell)
	}
	return size
}

// IsZero reports whether a cell is 0 or false.
func IsZero(text string) bool {
	value, err := units.ParseDecimal(text)
	return (err == nil && value == 0) || text == "false" || text == "False" || text == "FALSE"
}
