package celltext

import (
	"regexp"
	"strings"
)

var (
	entityAddress = regexp.MustCompile(`^<?https?://www\.wikidata\.org/entity/(Q\d+)>?$`)
	// quotedTerm matches SPARQL's "Louvre"@en and "Point(2 48)"^^<type>.
	quotedTerm = regexp.MustCompile(`^"(.*)"(?:@[\w-]+|\^\^<[^>]*>)$`)
)

// WikidataID gives the Q-number in an item's address, or nothing.
func WikidataID(cell string) string {
	if parts := entityAddress.FindStringSubmatch(cell); parts != nil {
		return parts[1]
	}
	return ""
}

// SPARQLTerm gives a term's text, without its quotes, language or type.
func SPARQLTerm(cell string) string {
	if parts := quotedTerm.FindStringSubmatch(cell); parts != nil {
		return strings.ReplaceAll(parts[1], `\"`, `"`)
	}
	return cell
}
