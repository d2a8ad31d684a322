package words

import (
	"strings"
	"unicode"
)

// Clean makes users' text safe to print on one line. Control characters, which
// could move the cursor or reorder the line, become spaces or U+FFFD.
func Clean(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t' || r == '\n' || r == '\r':
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		default:
			return r
		}
	}, text)
}
