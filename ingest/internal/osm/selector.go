package osm

import (
	"fmt"
	"regexp"
	"strings"
)

// filter passes the named features that have one of some values for a key.
type filter struct {
	key    string
	values []string
	// known passes only those that Wikidata knows.
	known bool
}

// A city has thousands of small parks, squares and chapels, so of those only the ones
// that Wikidata knows are taken.
var usualFilters = []filter{
	{"tourism", []string{"attraction", "museum", "gallery", "viewpoint", "zoo", "aquarium", "theme_park"}, false},
	{"historic", []string{"castle", "palace", "fort", "fortress", "monument", "ruins", "archaeological_site"}, false},
	{"leisure", []string{"park", "garden"}, true},
	{"place", []string{"square"}, true},
	{"amenity", []string{"place_of_worship", "marketplace"}, true},
}

// selector says which of the map's features a crawl asks for.
type selector struct{ filters []filter }

var tagPattern = regexp.MustCompile(`^([\w:-]+)=([\w:-]+)$`)

// newSelector takes tags such as tourism=museum. With none it picks the usual sights.
func newSelector(tags []string) (*selector, error) {
	if len(tags) == 0 {
		return &selector{usualFilters}, nil
	}
	var s selector
	for _, tag := range tags {
		match := tagPattern.FindStringSubmatch(tag)
		if match == nil {
			return nil, fmt.Errorf("%q is not an OpenStreetMap tag; write key=value, such as tourism=museum", tag)
		}
		s.filters = append(s.filters, filter{key: match[1], values: match[2:]})
	}
	return &s, nil
}

// query is in Overpass's language, a line for each filter.
func (s *selector) query() string {
	lines := make([]string, len(s.filters))
	for i, f := range s.filters {
		if lines[i] = tagFilter(f.key, f.values[0]); len(f.values) > 1 {
			lines[i] = fmt.Sprintf(`[%q~"^(%s)$"]`, f.key, strings.Join(f.values, "|"))
		}
		if lines[i] += `["name"]`; f.known {
			lines[i] += `["wikidata"]`
		}
	}
	return strings.Join(lines, "\n")
}

func tagFilter(key, value string) string { return fmt.Sprintf("[%q=%q]", key, value) }

// Queries makes one search for all the types, which are tags such as tourism=museum.
func (Overpass) Queries(tags []string) ([]string, error) {
	s, err := newSelector(tags)
	if err != nil {
		return nil, err
	}
	return []string{s.query()}, nil
}
