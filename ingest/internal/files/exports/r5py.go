package exports

import (
	"tourkit"
	"tourkit/ingest/internal/files/field"
	"tourkit/internal/suggest"
)

// r5py writes minutes under a header that names no unit.
func init() {
	fields := map[field.Field]string{field.From: "from_id", field.To: "to_id", field.Duration: "travel_time"}
	register(Layout{
		Name: "r5py", Kind: tourkit.KindTravel,
		Header: func(h Header) bool {
			for f, name := range fields {
				if !h.Has(f) || h.IsNamed(f) || suggest.Key(h.Column(f)) != suggest.Key(name) {
					return false
				}
			}
			return true
		},
		Fields: fields,
		Quirks: MayBeMinutes,
		Sample: "from_id,to_id,travel_time\n1,2,30\n",
		Want:   "1>2 1800s -\nwarning f: travel_time is read as minutes…",
	})
}
