// Package term formats text for a terminal.
package term

import (
	"strings"

	"tourkit/internal/words"

	"github.com/rivo/uniseg"
)

// Clean makes users' text safe to print on one line.
func Clean(text string) string { return words.Clean(text) }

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
