package columns

import (
	"slices"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/suggest"
)

// exportHeader is a binding under way, as an [exports.Header].
type exportHeader struct {
	bound  *Binding
	schema *Schema
	sample *Sample
	// keys has the [suggest.Key] of each column's own name, and nothing for an object that is given whole.
	keys []string
}

func newExportHeader(bound *Binding, schema *Schema, sample *Sample) exportHeader {
	keys := make([]string, len(bound.Names))
	for i, name := range bound.Names {
		if !strings.HasSuffix(name, table.Whole) {
			keys[i] = suggest.Key(celltext.OwnName(table.AsUTF8(name)))
		}
	}
	return exportHeader{bound, schema, sample, keys}
}

func (h exportHeader) Find(name string) int { return slices.Index(h.keys, suggest.Key(name)) }

func (h exportHeader) Drop(f field.Field) { h.bound.replace(f, -1) }

func (h exportHeader) Prefer(f field.Field, names ...string) {
	best, least := -1, misfit
	if h.Has(f) {
		least = max(h.bound.grades[f], empty)
	}
	for _, name := range names {
		if i := h.Find(name); i >= 0 && (!h.bound.uses(i) || i == h.bound.Index[f]) {
			if g := h.sample.grade(f, h.bound.Names[i]); g < least {
				best, least = i, g
			}
		}
	}
	if best >= 0 {
		h.bound.replace(f, best)
	}
}

func (h exportHeader) Names() []string             { return h.bound.Names }
func (h exportHeader) Holds(name string) bool      { return findHeader(h.bound.Names, name) >= 0 }
func (h exportHeader) Has(f field.Field) bool      { return h.bound.Has(f) }
func (h exportHeader) IsNamed(f field.Field) bool  { return h.bound.Named[f] }
func (h exportHeader) Column(f field.Field) string { return h.bound.Names[h.bound.Index[f]] }
func (h exportHeader) IsSampled() bool             { return h.sample != nil }
func (h exportHeader) Values(name string) []string { return h.sample.values(name) }

func (h exportHeader) Fill(f field.Field, index int) {
	if !h.Has(f) && !h.IsNamed(f) {
		h.bound.Index[f] = index
	}
}

func (h exportHeader) DropUnsuited(f field.Field) {
	if h.bound.grades[f] != fitting && !h.IsNamed(f) {
		h.bound.Index[f], h.bound.grades[f] = -1, fitting
	}
}

func (h exportHeader) Offer(f field.Field, name string) {
	index := slices.Index(h.bound.Names, name)
	if index < 0 || h.Has(f) || h.IsNamed(f) || h.bound.uses(index) || h.sample.grade(f, name) == misfit {
		return
	}
	for _, c := range h.schema.columns {
		if c.field == f {
			h.bound.Index[f], h.bound.Scale[f] = index, c.units[""]
		}
	}
}
