package files

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"tourkit"
	"tourkit/internal/units"
)

// mergeCategories gives each category one spelling: the one that the database
// has, or else the commonest. A tie goes to the one that looks most like the
// other categories, and then to the first.
func mergeCategories(kept []tourkit.POI, read []placedPOI) {
	votes, styles := map[string]int{}, map[caseStyle]int{}
	var spellings []string
	vote := func(category string, weight int) {
		if votes[category] == 0 {
			spellings = append(spellings, category)
		}
		votes[category] += weight
		styles[styleOf(category)]++
	}
	for _, poi := range kept {
		vote(poi.Category, len(read)+1)
	}
	for _, poi := range read {
		vote(poi.Category, 1)
	}
	slices.SortStableFunc(spellings, func(a, b string) int {
		return cmp.Or(votes[b]-votes[a], styles[styleOf(b)]-styles[styleOf(a)])
	})
	best := map[string]string{}
	for _, spelling := range slices.Backward(spellings) {
		best[units.CategoryKey(spelling)] = spelling
	}
	for i := range read {
		read[i].Category = best[units.CategoryKey(read[i].Category)]
	}
}

type caseStyle struct{ upper, lower, stop, plain bool }

func styleOf(text string) caseStyle {
	return caseStyle{
		strings.ContainsFunc(text, unicode.IsUpper), strings.ContainsFunc(text, unicode.IsLower), strings.HasSuffix(text, "."), norm.NFKC.IsNormalString(text),
	}
}
