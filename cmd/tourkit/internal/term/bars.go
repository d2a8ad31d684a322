package term

import (
	"math"
	"strings"
)

// Bar draws value as a bar that is width columns long at most, to an eighth of
// a column. Any value above zero shows.
func Bar(value, most float64, width int) string {
	if value <= 0 || most <= 0 {
		return ""
	}
	eighths := max(1, int(math.Round(min(value/most, 1)*float64(width)*8)))
	return strings.Repeat("█", eighths/8) + []string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
}
