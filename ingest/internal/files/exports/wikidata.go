package exports

import (
	"slices"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/internal/suggest"
)

// The answer to a Wikidata query has columns that its author named. An item's
// column holds addresses, and its name is in the same header followed by Label.
func init() {
	register(Layout{
		Name: "Wikidata query", Kind: tourkit.KindPOIs,
		Search: searchWikidata, MayBeHeader: hasLabels,
		Quirks: SPARQLTerms | RepeatsPlaces,
		Sample: "museum,museumLabel,typeLabel,where\nhttp://www.wikidata.org/entity/Q7,Eye,wheel,Point(-0.1 51.5)\n",
		Want:   "Q7|Eye|wheel|51.5,-0.1|- - -",
	})
}

var classWords = strings.Fields("type class kind category instance instanceof typ")

func variableOf(header string) string {
	return suggest.Key(strings.TrimSuffix(celltext.OwnName(header), ".value"))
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

// searchWikidata fills by their values the fields that a query's headers do not name.
func searchWikidata(h Header, _ *Match) (isAnswer bool) {
	isEntity := func(cell string) bool { return celltext.WikidataID(cell) != "" }
	isShape := func(cell string) bool {
		return strings.Contains(strings.ToUpper(cell), "POINT") && celltext.IsPoint(cell)
	}
	for i, header := range h.Names() {
		item, isLabel := strings.CutSuffix(variableOf(header), "label")
		isClass := slices.Contains(classWords, item)
		switch values := h.Values(header); {
		case isLabel && isClass:
			h.Fill(field.Category, i)
		case isLabel && (item == "item" || (h.Has(field.ID) && item == variableOf(h.Column(field.ID)))):
			h.Fill(field.Name, i)
		case celltext.Share(values, isEntity) > 0.5 && !isClass && (i == 0 || item == "item" || hasLabels(h.Names())):
			isAnswer = true
			h.Fill(field.ID, i)
		case !h.Has(field.Lat) && celltext.Share(values, isShape) > 0.5:
			h.DropUnsuited(field.Point)
			h.Fill(field.Point, i)
		}
	}
	return isAnswer
}
