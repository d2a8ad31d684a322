package exports

import (
	"tourkit"
	"tourkit/ingest/internal/files/field"
)

// PersTour's costProfCat files give the straight line between two POIs as a cost.
func init() {
	register(Layout{
		Name: "PersTour costs", Kind: tourkit.KindTravel,
		Header: func(h Header) bool { return h.Holds("profit") },
		Fields: map[field.Field]string{field.From: "from", field.To: "to", field.Cost: "cost"},
		Quirks: CostInMetres,
		Sample: "from;to;cost;profit\n1;2;1070;5\n",
		Want:   "1>2 about 1000s 1070",
	})
}
