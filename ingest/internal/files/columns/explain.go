package columns

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/advice"
	"tourkit/internal/lazyregexp"
	"tourkit/internal/suggest"
)

// CheckNamed is the error for a header that the user named and that seen lacks.
func (b *Binder) CheckNamed(place string, seen func(field.Field) bool, names []string) *tourkit.InputError {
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

// Explain says what is wrong with a header that lacks something.
func (b *Binder) Explain(place string, bound *Binding) *tourkit.InputError {
	if err := b.CheckNamed(place, bound.Has, bound.Names); err != nil {
		return err
	}
	var lacking []string
	for _, n := range bound.lacks {
		lacking = append(lacking, b.describe(n))
	}
	way := bound.lacks[0][0]
	first := way[slices.IndexFunc(way, func(f field.Field) bool { return !bound.Has(f) })]
	name := b.NameOf(first)
	remedy := b.spell.Either("columns", "name the column with "+b.spell.Column(name, "HEADER")+", or add it", "add the column, or rename it "+name)
	byNumber := b.spell.Either("columns", "; with no header row, give each column's number, as in "+b.spell.Column(name, "3"), "")
	switch known, _ := b.Match(bound.Names); {
	case len(bound.lacks) == len(b.needs) && b.Schema == Travel:
		remedy = "give a header row, or a matrix with POIs of the database along the top and down the side" + byNumber
	case known == 0 && slices.ContainsFunc(bound.Names, celltext.IsNumber):
		remedy = fmt.Sprintf("check that this is a file of %ss, with a header row", b.Noun) + byNumber
	case first == field.Lat && slices.ContainsFunc(bound.Names, gridColumn().MatchString):
		return &tourkit.InputError{Place: place, Cause: celltext.ProjectedCause, Remedy: celltext.ProjectedRemedy}
	case first == field.Lat && bound.mayCorrect:
		remedy += "; a correction needs neither, but the city has no POI with these ids"
	case first == field.Lat && !bound.Has(field.Lon):
		remedy += b.spell.Either("columns", "; where one column holds both, pass "+b.spell.Column(pointColumn.name, "HEADER"), "")
	case first == field.User:
		remedy = strings.TrimSuffix(remedy, ", or add it") + b.spell.Either("user", ", or name the one photographer with "+b.spell.Set("user", "NAME"), "")
	}
	return &tourkit.InputError{
		Place: place, Remedy: remedy,
		Cause: fmt.Sprintf("there is no column for %s among %s", strings.Join(lacking, ", nor for "), listNames(bound.Names)),
	}
}

// ExplainLayers words the failure to choose one of a file's layers.
func ExplainLayers(err *table.LayerError, spell advice.Speller) error {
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
		quoted = append(quoted, strconv.Quote(celltext.Shorten(strings.TrimSpace(name), 40)))
	}
	if len(names) > most {
		quoted = append(quoted, "…")
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

var gridColumn = lazyregexp.New(`(?i)northing|hochwert|utm[ _]?(y|n|north)$`)

// ChooseColumn words the way to have a field read from a header.
func ChooseColumn(spell advice.Speller, field, header string) string {
	return spell.Either("columns", "pass "+spell.Column(field, header), "rename the column "+field)
}

// Check refuses a header with two columns for one field, or without one that it needs.
// Where each record names its own cells, a later one may have what this one lacks.
func (b *Binder) Check(row *table.Row, bound *Binding) error {
	names := row.Header.Names
	for f, index := range bound.Index {
		if bound.twice[f] && index >= 0 {
			return &tourkit.InputError{
				Place: row.File, Cause: fmt.Sprintf("two columns are called %q", strings.TrimSpace(names[index])),
				Remedy: "rename or remove the one that is not the " + b.NameOf(field.Field(f)),
			}
		}
	}
	if !row.Header.Keyed || bound.mayCorrect {
		if err := b.CheckNamed(row.File, bound.Has, names); err != nil {
			return err
		}
		if len(bound.lacks) > 0 {
			return b.Explain(row.File, bound)
		}
	}
	return nil
}
