package columns

import (
	"slices"

	"tourkit/ingest/internal/files/field"
)

// exportHeader is a binding under way, as an [exports.Header].
type exportHeader struct {
	bound  *Binding
	schema *Schema
	sample *Sample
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
