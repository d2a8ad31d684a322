package celltext

import "strings"

// Truth reads a yes or a no, and reports whether the cell is either.
func Truth(text string) (value, known bool) {
	switch strings.ToLower(text) {
	case "true", "t", "yes", "y", "on", "1", "1.0", "1,0":
		return true, true
	case "false", "f", "no", "n", "off", "0", "0.0", "0,0":
		return false, true
	default:
		return false, false
	}
}
