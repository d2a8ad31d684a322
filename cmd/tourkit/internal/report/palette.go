package report

import (
	"cmp"

	"tourkit/internal/analysis"
)

// categoryColours is Paul Tol's "muted" scheme, whose colours stay apart under
// the common kinds of colour blindness.
var categoryColours = []string{"#332288", "#cc6677", "#117733", "#ddcc77", "#88ccee", "#882255", "#44aa99", "#999933", "#aa4499"}

const otherColour = "#a9b0b8"

// palette colours the categories that draw most interest. The rest share grey.
type palette struct {
	byCategory map[string]string
	legend     []legendEntry
}

type legendEntry struct {
	Label, Colour string
}

func newPalette(categories []analysis.Category) palette {
	p := palette{byCategory: map[string]string{}}
	for i, category := range categories {
		if i < len(categoryColours) {
			p.byCategory[category.Name] = categoryColours[i]
		} else if len(categories) > i+1 {
			p.legend = append(p.legend, legendEntry{"Other", otherColour})
			break
		}
		p.legend = append(p.legend, legendEntry{category.Label(), p.colour(category.Name)})
	}
	return p
}

func (p palette) colour(category string) string {
	return cmp.Or(p.byCategory[category], otherColour)
}
