// Package suggest matches names as people type them, and proposes the nearest
// ones for a name that matches nothing.
package suggest

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
)

// Key reduces a name to its lower-case letters and digits, without accents, so
// that "tennoji zoo" and "Tennōji_Zoo" are the same.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(name))
}

// Nearest lists up to three of names that are close to typed, closest first.
func Nearest(typed string, names []string) []string {
	type match struct {
		name     string
		distance int
	}
	key := Key(typed)
	var matches []match
	for _, name := range names {
		other := Key(name)
		distance := levenshtein.ComputeDistance(key, other)
		if min(len(key), len(other)) >= 3 && (strings.Contains(other, key) || strings.Contains(key, other)) {
			distance = min(distance, 1)
		}
		if other != "" && distance <= max(2, len(key)*2/5) {
			matches = append(matches, match{name, distance})
		}
	}
	slices.SortFunc(matches, func(a, b match) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), strings.Compare(a.name, b.name))
	})
	matches = slices.Compact(matches)
	var nearest []string
	for _, m := range matches[:min(3, len(matches))] {
		nearest = append(nearest, m.name)
	}
	return nearest
}

// Remedy is `did you mean "A" or "B"?`, or otherwise where no name is close.
func Remedy(typed string, names []string, otherwise string) string {
	nearest := Nearest(typed, names)
	if len(nearest) == 0 {
		return otherwise
	}
	for i, name := range nearest {
		nearest[i] = strconv.Quote(name)
	}
	return "did you mean " + strings.Join(nearest, " or ") + "?"
}
