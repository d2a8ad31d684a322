// Package term formats text for a terminal.
package term

import (
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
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

// CleanLines is [Clean] for text whose line breaks are meant.
func CleanLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = Clean(line)
	}
	return strings.Join(lines, "\n")
}

// Shorten cuts text to at most width columns, ending in an ellipsis where it cuts.
func Shorten(text string, width int) string {
	if uniseg.StringWidth(text) <= width {
		return text
	}
	var kept strings.Builder
	used := 1
	for characters := uniseg.NewGraphemes(text); characters.Next(); {
		if used += characters.Width(); used > width {
			break
		}
		kept.WriteString(characters.Str())
	}
	return kept.String() + "…"
}
