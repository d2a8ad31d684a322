package table

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// AsUTF8 reads each byte of cell that is not UTF-8 as Windows-1252.
func AsUTF8(cell string) string {
	if utf8.ValidString(cell) {
		return cell
	}
	var decoded strings.Builder
	for cell != "" {
		r, size := utf8.DecodeRuneInString(cell)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(cell[0])
		}
		decoded.WriteRune(r)
		cell = cell[size:]
	}
	return decoded.String()
}

// Western reports whether a cell that is not UTF-8 could be Windows-1252. In
// other scripts' code pages whole words are outside ASCII, or pairs of bytes
// decode to signs, where a western word has an accented letter here and there.
func Western(cell string) bool {
	run, signs := 0, 0
	for _, r := range AsUTF8(cell) {
		if r < utf8.RuneSelf || r == '\u00a0' {
			run, signs = 0, 0
			continue
		}
		if run++; r < 'À' || r > 'ž' {
			signs++
		}
		if run >= 4 || (run == 3 && signs >= 2) || r == utf8.RuneError {
			return false
		}
	}
	return true
}
