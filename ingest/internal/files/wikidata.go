package files

import (
	"regexp"
	"slices"
	"strings"

	"tourkit/internal/suggest"
)

// The answer to a Wikidata query has columns that its author named. An item's
// column holds addresses, and its name is in the same header followed by Label.

var (
	entityAddress = regexp.MustCompile(`^<?https?://www\.wikidata\.org/entity/(Q\d+)>?$`)
	// quotedTerm matches SPARQL's "Louvre"@en and "Point(2 48)"^^<type>.
	quotedTerm = regexp.MustCompile(`^"(.*)"(?:@[\w-]+|\^\^<[^>]*>)$`)
	classWords = strings.Fields("type class kind category instance instanceof typ")
)

// wikidataID gives the Q-number in an item's address, or nothing.
func wikidataID(cell string) string {
	if parts := entityAddress.FindStringSubmatch(cell); parts != nil {
		return parts[1]
	}
	return ""
}

func sparqlTerm(cell string) string {
	if parts := quotedTerm.FindStringSubmatch(cell); parts != nil {
		return strings.ReplaceAll(parts[1], `\"`, `"`)
	}
	return cell
}

func variableOf(header string) string {
	return suggest.Key(strings.TrimSuffix(ownName(header), ".value"))
}

// hasLabels reports whether a header has a pair such as item and itemLabel.
func hasLabels(names []string) bool {
	return slices.ContainsFunc(names, func(header string) bool {
		if !strings.Contains(strings.ToLower(header), "label") {
			return false
		}
		item, isLabel := strings.CutSuffix(variableOf(header), "label")
		return isLabel && item != "" && slices.ContainsFunc(names, func(other string) bool { return variableOf(other) == item })
	})
}

// claimWikidata fills by their values the fields that a query's headers do not name.
func (b *binding) claimWikidata(s *sample) {
	fill := func(f field, index int) {
		if !b.has(f) && !b.named[f] {
			b.index[f] = index
		}
	}
	isEntity := func(cell string) bool { return wikidataID(cell) != "" }
	isShape := func(cell string) bool { return strings.Contains(strings.ToUpper(cell), "POINT") && isPoint(cell) }
	for i, header := range b.names {
		item, isLabel := strings.CutSuffix(variableOf(header), "label")
		isClass := slices.Contains(classWords, item)
		switch values := s.values(header); {
		case isLabel && isClass:
			fill(fieldCategory, i)
		case isLabel && (item == "item" || (b.has(fieldID) && item == variableOf(b.names[b.index[fieldID]]))):
			fill(fieldName, i)
		case share(values, isEntity) > 0.5 && !isClass && (i == 0 || item == "item" || hasLabels(b.names)):
			b.sparql = true
			fill(fieldID, i)
		case !b.has(fieldLat) && share(values, isShape) > 0.5:
			if b.grades[fieldPoint] != fitting && !b.named[fieldPoint] {
				b.index[fieldPoint], b.grades[fieldPoint] = -1, fitting
			}
			fill(fieldPoint, i)
		}
	}
}
