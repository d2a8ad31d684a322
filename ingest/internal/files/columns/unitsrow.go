package columns

import (
	"slices"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/internal/suggest"
)

// AllUnits reports whether a row gives the columns' units, and no values.
func AllUnits(cells []string) bool {
	others := []string{"", "deg", "degrees", "dd", "wgs84", "utc", "count", "visits", "text", "id"}
	return !slices.ContainsFunc(cells, func(cell string) bool {
		key := suggest.Key(cell)
		return TimeUnits[key] == 0 && MetreUnits[key] == 0 && MbpsUnits[key] == 0 && !slices.Contains(others, key)
	})
}

// ApplyUnits scales the fields by a row of units.
func (b *Binding) ApplyUnits(l *Schema, cells []string) {
	for _, c := range l.columns {
		if !b.Has(c.field) {
			continue
		}
		if unit := suggest.Key(celltext.At(cells, b.Index[c.field])); unit != "" && c.units[unit] != 0 {
			b.Scale[c.field] = c.units[unit]
		}
	}
}
