package places

import (
	"fmt"
	"slices"
	"strings"
)

// Rule gives a category to the places of some types.
type Rule struct {
	Category string
	Types    []string
}

// otherwise is the category of a place that no rule fits.
const otherwise = "Attraction"

// ParseRule reads "type=Category". An OpenStreetMap type holds an = itself.
func ParseRule(text string) (Rule, error) {
	at := strings.LastIndex(text, "=")
	kind, category := strings.TrimSpace(text[:max(at, 0)]), strings.TrimSpace(text[at+1:])
	if kind == "" || category == "" {
		return Rule{}, fmt.Errorf("category %q: write type=Category, such as art_gallery=Gallery", text)
	}
	return Rule{Category: category, Types: []string{strings.ToLower(kind)}}, nil
}

// Categorize gives the category of the first rule that fits one of the types.
func Categorize(types []string, rules []Rule) string {
	category, _ := Match(types, rules)
	return category
}

// Match is [Categorize], and also reports whether any rule fitted.
func Match(types []string, rules []Rule) (category string, fitted bool) {
	for _, rule := range rules {
		if rule.Fits(types) {
			return rule.Category, true
		}
	}
	return otherwise, false
}

// Fits reports whether the rule names one of the types.
func (r Rule) Fits(types []string) bool { return slices.ContainsFunc(types, r.fits) }

// fits matches a type such as "tourism=museum" whole, or by its key or its value.
func (r Rule) fits(kind string) bool {
	key, value, _ := strings.Cut(kind, "=")
	return slices.Contains(r.Types, kind) || slices.Contains(r.Types, key) || slices.Contains(r.Types, value)
}

// TypesOf lists the types that some rules name.
func TypesOf(rules []Rule) []string {
	var types []string
	for _, rule := range rules {
		types = append(types, rule.Types...)
	}
	return types
}
