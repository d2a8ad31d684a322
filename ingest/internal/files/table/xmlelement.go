package table

import (
	"encoding/xml"
	"slices"
	"strings"
)

// element is an XML element, by its name without a namespace.
type element struct {
	name       string
	attributes []xml.Attr
	text       string
	children   []*element
}

func (e *element) attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// child gives an empty element where there is none.
func (e *element) child(name string) *element {
	for _, c := range e.children {
		if c.name == name {
			return c
		}
	}
	return &element{}
}

// walk calls visit with each element below e, parents first.
func (e *element) walk(visit func(*element)) {
	for _, c := range e.children {
		visit(c)
		c.walk(visit)
	}
}

// set adds a cell, or fills the one of that name unless it would empty it.
func (r *record) set(name, cell string) {
	at := slices.IndexFunc(r.names, func(other string) bool { return strings.EqualFold(other, name) })
	if at < 0 {
		r.names, r.cells = append(r.names, name), append(r.cells, cell)
	} else if cell != "" {
		r.cells[at] = cell
	}
}
