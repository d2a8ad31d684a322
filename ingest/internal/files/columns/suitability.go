package columns

import (
	"math"
	"slices"
	"strings"
	"time"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/lazyregexp"
	"tourkit/internal/suggest"
	"tourkit/internal/units"
)

// suits reports whether the values of a column, which has some, suit a field.
func suits(f field.Field, header string, values []string) bool {
	most := func(test func(string) bool) bool { return celltext.Share(values, test) >= 0.5 }
	if (f == field.Lat || f == field.Lon) && isInE7(header) {
		return most(celltext.IsNumber)
	}
	switch f {
	case field.ID:
		return !isCount(header, values) && !isUnfilledID(values)
	case field.Lat:
		return most(func(cell string) bool { return celltext.IsDegrees(cell, units.Latitude) })
	case field.Lon:
		return most(func(cell string) bool { return celltext.IsDegrees(cell, units.Longitude) })
	case field.Point:
		return most(celltext.IsPoint)
	case field.Category:
		return slices.ContainsFunc(values, func(cell string) bool { return !exports.IsStructural(header, cell) && celltext.WikidataID(cell) == "" })
	case field.Visit: // Not visit_s, but how many visits.
		return !visitCount().MatchString(header)
	case field.Hours:
		if strings.HasSuffix(header, table.WholeList) {
			return most(func(cell string) bool { _, ok := celltext.WeekInCell(cell); return ok })
		}
		return suggest.Key(celltext.ShownName(header)) != "hours" || !most(celltext.IsNumber)
	case field.Closed: // Not the days on which it is closed.
		return most(func(cell string) bool { return celltext.StatusOf(header, cell, time.Time{}) != celltext.StatusUnknown }) &&
			(suggest.Key(celltext.ShownName(header)) != "closed" || !most(celltext.IsInstant))
	case field.Taken, field.End:
		return most(func(cell string) bool { return celltext.IsInstant(cell) || (f == field.End && celltext.IsClock(cell)) })
	case field.Zone:
		return most(func(cell string) bool { _, err := units.ParseZone(cell); return err == nil })
	case field.Accuracy:
		return areLevels(header, values)
	case field.PhotoCount:
		return most(celltext.IsNumber)
	default:
		return true
	}
}

func isInE7(header string) bool { return strings.HasSuffix(suggest.Key(header), "e7") }

// isCount knows a count by a header such as #photo, or by small numbers that keep
// recurring under a header that does not say id.
func isCount(header string, values []string) bool {
	if strings.HasSuffix(suggest.Key(header), "id") {
		return false
	}
	small := func(cell string) bool { number, err := units.ParseDecimal(cell); return err == nil && number < 10_000 }
	distinct := len(slices.Compact(slices.Sorted(slices.Values(values))))
	return celltext.Share(values, small) >= 0.5 && (strings.HasPrefix(strings.TrimSpace(header), "#") || (suggest.Key(header) == "photo" && 4*distinct <= 3*len(values)))
}

// isUnfilledID knows the column that a GIS gives a new layer, with 0 in every row.
func isUnfilledID(values []string) bool {
	return len(values) > 2 && celltext.Share(values, func(cell string) bool { return cell == "0" }) == 1
}

var (
	inMetres   = lazyregexp.New(`(?i)[(\[](m|metres|meters|ft)[)\]]`)
	visitCount = lazyregexp.New(`(?i:visit|stay)s\s*$|VISITS`)
)

// areLevels tells Flickr's levels from metres. A few wrong levels are bad rows,
// among others that are mostly at street level, as Flickr's are.
func areLevels(header string, values []string) bool {
	from := func(least float64) float64 {
		return celltext.Share(values, func(cell string) bool {
			level, err := units.ParseDecimal(cell)
			return !celltext.IsNumber(cell) || (err == nil && level >= least && level <= 16 && level == math.Floor(level))
		})
	}
	return !inMetres().MatchString(header) && (from(0) == 1 || (from(0) >= 0.6 && from(14) >= 0.5))
}
