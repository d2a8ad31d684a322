package popularity

import (
	"fmt"
	"slices"
	"strconv"

	"tourkit/internal/suggest"
	"tourkit/internal/units"
)

// Layout says which headers hold what, each as its [suggest.Key].
type Layout struct{ keys, figures []string }

// NewLayout takes the headers of the fields "id" and "popularity", where they are not usual ones.
func NewLayout(chosen map[string]string) (*Layout, error) {
	l := &Layout{
		keys:    []string{"id", "poiid", "poi", "entity", "wikidata", "wikidataid", "item", "qid"},
		figures: []string{"popularity", "qrank", "figure", "visitors", "visits", "views", "pageviews", "score", "count", "value"},
	}
	for field, header := range chosen {
		switch field {
		case "id":
			l.keys = []string{suggest.Key(header)}
		case "popularity":
			l.figures = []string{suggest.Key(header)}
		default:
			return nil, fmt.Errorf("there is no field %q; choose id or popularity", field)
		}
	}
	return l, nil
}

// columns has a figure of -1 where there is none.
type columns struct {
	keys   []int
	figure int
}

// find also takes a column by its number from 1.
func (l *Layout) find(names []string) columns {
	among := func(wanted []string) (found []int) {
		for _, key := range wanted {
			for i, name := range names {
				if suggest.Key(name) == key || strconv.Itoa(i+1) == key {
					found = append(found, i)
				}
			}
		}
		return found
	}
	return columns{among(l.keys), append(among(l.figures), -1)[0]}
}

// Match judges a would-be header.
func (l *Layout) Match(names []string) (known int, enough bool) {
	c := l.find(names)
	return len(c.keys) + min(c.figure+1, 1), len(c.keys) > 0 && c.figure >= 0
}

// Headless names the columns of a first row that is a key and a number.
func (l *Layout) Headless(cells []string) []string {
	if len(cells) != 2 || slices.Contains(l.keys, suggest.Key(cells[0])) {
		return nil
	}
	if _, _, err := units.ParseNumber(cells[1], units.DecimalPoint); err != nil {
		return nil
	}
	return []string{l.keys[0], l.figures[0]}
}
