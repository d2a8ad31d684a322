package units

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// SplitList reads items with semicolons between them. Commas stay, since names
// have them.
func SplitList(text string) []string {
	var items []string
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '；' }) {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// ParseApps reads application names, such as MAR+MVS. "none" is no application.
func ParseApps(text string) ([]string, error) {
	var apps []string
	for name := range strings.FieldsFuncSeq(tidy(text), func(r rune) bool { return strings.ContainsRune("+;,|", r) }) {
		name = strings.TrimSpace(name)
		if slices.ContainsFunc(apps, func(app string) bool { return strings.EqualFold(app, name) }) {
			return nil, fmt.Errorf("%q names %s twice; name each application once", text, name)
		}
		if name != "" {
			apps = append(apps, name)
		}
	}
	if len(apps) == 1 && strings.EqualFold(apps[0], "none") {
		return nil, nil
	}
	return apps, nil
}

// ParseInterests reads weights by category, such as Museum=1;Park=0.5. A
// category with no weight has 1. Empty text gives nil.
func ParseInterests(text string) (map[string]float64, error) {
	items := SplitList(text)
	if len(items) == 0 {
		return nil, nil
	}
	interests, seen := map[string]float64{}, map[string]bool{}
	for _, item := range items {
		category, number, weighted := strings.Cut(item, "=")
		category = strings.TrimSpace(category)
		weight, err := ParseDecimal(number)
		switch {
		case category == "" || (weighted && err != nil):
			return nil, fmt.Errorf("%q is not a category and a weight; write it like Museum=1;Park=0.5", item)
		case weight < 0:
			return nil, fmt.Errorf("%q has a negative weight; write 0 or more", item)
		case seen[CategoryKey(category)]:
			return nil, fmt.Errorf("%q names %s twice; give each category one weight", text, category)
		case !weighted:
			weight = 1
		}
		interests[category], seen[CategoryKey(category)] = weight, true
	}
	return interests, nil
}

// CategoryKey is the same for spellings of a category that differ only in case,
// spacing or a closing full stop.
func CategoryKey(category string) string {
	key := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '_' {
			return -1
		}
		return r
	}, cases.Fold().String(norm.NFKC.String(category)))
	return strings.TrimSuffix(key, ".")
}
