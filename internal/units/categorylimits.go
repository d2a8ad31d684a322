package units

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"tourkit"
)

// ParseMaxPerCategory reads the most stops of each category, such as Religious=2;Museum=3. A bare
// number is kept under [tourkit.EveryCategory]. Empty text and "none" give nil.
func ParseMaxPerCategory(text string) (map[string]int, error) {
	items := SplitList(text)
	if len(items) == 0 || strings.EqualFold(tidy(text), "none") {
		return nil, nil
	}
	limits, seen := map[string]int{}, map[string]bool{}
	for _, item := range items {
		category, number := tourkit.EveryCategory, item
		if at := strings.LastIndex(item, "="); at >= 0 {
			category, number = strings.TrimSpace(item[:at]), item[at+1:]
		}
		most, err := ParseDecimal(number)
		switch {
		case category == "" || strings.Contains(category, "=") || err != nil:
			return nil, fmt.Errorf("%q is not a category and a number of stops; write it like Religious=2;Museum=3, or one number for every category", item)
		case most < 0 || most > tourkit.MaxPOIs || most != math.Trunc(most):
			return nil, fmt.Errorf("%q is not a number of stops; write a whole number from 0 to %d", item, tourkit.MaxPOIs)
		case seen[CategoryKey(category)]:
			return nil, fmt.Errorf("%q limits %s twice; give each category one number", text, category)
		}
		limits[category], seen[CategoryKey(category)] = int(most), true
	}
	return limits, nil
}

// SpellMaxPerCategory writes limits as [ParseMaxPerCategory] reads them.
func SpellMaxPerCategory(limits map[string]int) string {
	var items []string
	for _, category := range slices.Sorted(maps.Keys(limits)) {
		items = append(items, strings.TrimPrefix(category+"=", tourkit.EveryCategory+"=")+strconv.Itoa(limits[category]))
	}
	return strings.Join(items, ";")
}
