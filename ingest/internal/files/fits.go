package files

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"tourkit/internal/suggest"
	"tourkit/internal/units"
)

// fits reports whether the values of a column, which has some, suit a field.
func fits(f field, header string, values []string) bool {
	most := func(test func(string) bool) bool { return share(values, test) >= 0.5 }
	switch f {
	case fieldID:
		return !isCount(header, values) && !isUnfilledID(values)
	case fieldLat:
		return most(func(cell string) bool { return isDegrees(cell, units.Latitude) })
	case fieldLon:
		return most(func(cell string) bool { return isDegrees(cell, units.Longitude) })
	case fieldPoint:
		return most(isPoint)
	case fieldCategory:
		return slices.ContainsFunc(values, func(cell string) bool { return !isStructural(header, cell) && wikidataID(cell) == "" })
	case fieldVisit: // Not visit_s, but how many visits.
		return !visitCount.MatchString(header)
	case fieldHours:
		return suggest.Key(shownName(header)) != "hours" || !most(isNumber)
	case fieldTaken, fieldEnd:
		return most(func(cell string) bool { return isInstant(cell) || (f == fieldEnd && isClock(cell)) })
	case fieldZone:
		return most(func(cell string) bool { _, err := units.ParseZone(cell); return err == nil })
	case fieldAccuracy:
		return areLevels(header, values)
	case fieldPhotoCount:
		return most(isNumber)
	default:
		return true
	}
}

func share(values []string, test func(string) bool) float64 {
	passed := 0
	for _, value := range values {
		if test(value) {
			passed++
		}
	}
	return float64(passed) / float64(len(values))
}

// isCount knows a count by a header such as #photo, or by small numbers that keep
// recurring under a header that does not say id.
func isCount(header string, values []string) bool {
	if strings.HasSuffix(suggest.Key(header), "id") {
		return false
	}
	small := func(cell string) bool { number, err := units.ParseDecimal(cell); return err == nil && number < 10_000 }
	distinct := len(slices.Compact(slices.Sorted(slices.Values(values))))
	return share(values, small) >= 0.5 && (strings.HasPrefix(strings.TrimSpace(header), "#") || (suggest.Key(header) == "photo" && 4*distinct <= 3*len(values)))
}

// isUnfilledID knows the column that a GIS gives a new layer, with 0 in every row.
func isUnfilledID(values []string) bool {
	return len(values) > 2 && share(values, func(cell string) bool { return cell == "0" }) == 1
}

var (
	inMetres   = regexp.MustCompile(`(?i)[(\[](m|metres|meters|ft)[)\]]`)
	visitCount = regexp.MustCompile(`(?i:visit|stay)s\s*$|VISITS`)
)

// areLevels tells Flickr's levels from metres. A few wrong levels are bad rows,
// among others that are mostly at street level, as Flickr's are.
func areLevels(header string, values []string) bool {
	from := func(least float64) float64 {
		return share(values, func(cell string) bool {
			level, err := units.ParseDecimal(cell)
			return !isNumber(cell) || (err == nil && level >= least && level <= 16 && level == math.Floor(level))
		})
	}
	return !inMetres.MatchString(header) && (from(0) == 1 || (from(0) >= 0.6 && from(14) >= 0.5))
}

func isNumber(cell string) bool {
	_, err := units.ParseDecimal(cell)
	return err == nil
}

func isDegrees(cell string, axis units.Axis) bool {
	degrees, err := units.ParseDegrees(cell, axis)
	return err == nil && math.Abs(degrees) <= 180
}

func isPoint(cell string) bool {
	_, err := parsePosition(sparqlTerm(cell), false)
	return err == nil
}

func isInstant(cell string) bool {
	if number, isNumber := timeNumber(cell); isNumber {
		return math.Abs(number) >= firstSerial
	}
	_, _, err := units.ParseTime(cell, units.DayFirst)
	return err == nil
}

func isClock(cell string) bool {
	_, err := clock(cell)
	return err == nil
}
