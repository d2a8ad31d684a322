package files

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/advice"
	"tourkit/internal/suggest"
)

// unfound is the error for a header that the user named and that seen lacks.
func (b *binder) unfound(place string, seen func(field) bool, names []string) *tourkit.InputError {
	for _, c := range b.columns {
		if header := b.chosen[c.field].header; header != "" && !seen(c.field) {
			return &tourkit.InputError{
				Place: place, Cause: fmt.Sprintf("there is no column %q to read %s from", header, c.name),
				Remedy: suggest.Remedy(header, names, "the columns are "+listNames(names)),
			}
		}
	}
	return nil
}

// explain says what is wrong with a header that lacks something.
func (b *binder) explain(place string, bound *binding) *tourkit.InputError {
	if err := b.unfound(place, bound.has, bound.names); err != nil {
		return err
	}
	var lacking []string
	for _, n := range bound.lacks {
		lacking = append(lacking, b.describe(n))
	}
	way := bound.lacks[0][0]
	first := way[slices.IndexFunc(way, func(f field) bool { return !bound.has(f) })]
	name := b.nameOf(first)
	remedy := b.spell.Either("columns", "name the column with "+b.spell.Column(name, "HEADER")+", or add it", "add the column, or rename it "+name)
	byNumber := b.spell.Either("columns", "; with no header row, give each column's number, as in "+b.spell.Column(name, "3"), "")
	switch known, _ := b.match(bound.names); {
	case len(bound.lacks) == len(b.needs) && b.layout == travelLayout:
		remedy = "give a header row, or a matrix with POIs of the database along the top and down the side" + byNumber
	case known == 0 && slices.ContainsFunc(bound.names, isNumber):
		remedy = fmt.Sprintf("check that this is a file of %ss, with a header row", b.noun) + byNumber
	case first == fieldLat && slices.ContainsFunc(bound.names, gridColumn.MatchString):
		return &tourkit.InputError{Place: place, Cause: projectedCause, Remedy: projectedRemedy}
	case first == fieldLat && !bound.has(fieldLon):
		remedy += b.spell.Either("columns", "; where one column holds both, pass "+b.spell.Column(pointColumn.name, "HEADER"), "")
	case first == fieldUser:
		remedy = strings.TrimSuffix(remedy, ", or add it") + b.spell.Either("user", ", or name the one photographer with "+b.spell.Set("user", "NAME"), "")
	}
	return &tourkit.InputError{
		Place: place, Remedy: remedy,
		Cause: fmt.Sprintf("there is no column for %s among %s", strings.Join(lacking, ", nor for "), listNames(bound.names)),
	}
}

func explainLayers(err *table.LayerError, spell advice.Speller) error {
	cause := "it has the layers " + listNames(err.Layers)
	if err.Asked != "" {
		cause = fmt.Sprintf("it has no layer %q, only %s", err.Asked, listNames(err.Layers))
	}
	return &tourkit.InputError{Place: err.Place, Cause: cause, Remedy: spell.Either("layer", "choose one with "+spell.Set("layer", "NAME"), "save the right one in a file of its own")}
}

func listNames(names []string) string {
	const most = 15
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, strconv.Quote(shorten(strings.TrimSpace(name), 40)))
	}
	if len(names) > most {
		quoted = append(quoted, "…")
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}
