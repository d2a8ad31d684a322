package pois

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/units"
)

// mergeCategories gives each category one spelling: the one that the database
// has, or else the commonest. A tie goes to the one that looks most like the
// other categories, and then to the first. A stored spelling gives way only to a
// file that spells all its POIs otherwise.
func mergeCategories(stored []tourkit.POI, read []placedPOI) {
	rewritten, used := map[string]bool{}, map[string]bool{}
	for _, poi := range read {
		rewritten[poi.ID], used[poi.Category] = poi.Absent&citydb.POICategory == 0, true
	}
	votes, styles := map[string]int{}, map[caseStyle]int{}
	var spellings []string
	vote := func(category string, weight int) {
		if votes[category] == 0 {
			spellings = append(spellings, category)
		}
		votes[category] += weight
		styles[styleOf(category)]++
	}
	for _, poi := range stored {
		if !rewritten[poi.ID] || used[poi.Category] {
			vote(poi.Category, len(read)+1)
		}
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
	current := map[string]string{}
	for _, poi := range stored {
		current[poi.ID] = poi.Category
	}
	for i, poi := range read {
		if poi.Category != current[poi.ID] {
			read[i].Category = best[units.CategoryKey(poi.Category)]
		}
	}
}

type caseStyle struct{ upper, lower, stop, plain bool }

func styleOf(text string) caseStyle {
	return caseStyle{
		strings.ContainsFunc(text, unicode.IsUpper), strings.ContainsFunc(text, unicode.IsLower), strings.HasSuffix(text, "."), norm.NFKC.IsNormalString(text),
	}
}
