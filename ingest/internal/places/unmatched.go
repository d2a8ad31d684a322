package places

import (
	"fmt"
	"slices"

	"tourkit/internal/sources"
	"tourkit/internal/suggest"
)

// unmatched words a warning for each of the request's types, and each of its
// categories' types, that no place has. A slip of the pen looks just like that.
func (r Request) unmatched(found []sources.Candidate) (warnings []string) {
	var seen []string
	for _, candidate := range found {
		seen = append(seen, candidate.Types...)
	}
	slices.Sort(seen)
	seen = slices.Compact(seen)
	known := slices.Concat(seen, TypesOf(r.Source.Categories()))
	check := func(kind, consequence string) {
		if slices.ContainsFunc(seen, Rule{Types: []string{kind}}.fits) {
			return
		}
		warning := fmt.Sprintf("no place was found with the type %q%s", kind, consequence)
		if !slices.ContainsFunc(known, Rule{Types: []string{kind}}.fits) {
			warning += "; " + suggest.Remedy(kind, known, "check its spelling")
		}
		warnings = append(warnings, warning)
	}
	for _, kind := range r.types() {
		check(kind, "")
	}
	for _, rule := range r.Categories {
		for _, kind := range rule.Types {
			check(kind, ", so it gives none the category "+rule.Category)
		}
	}
	return warnings
}
