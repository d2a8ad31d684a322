package tourkit

import (
	"cmp"
	"strings"

	"tourkit/geo"
)

// POI is a point of interest.
type POI struct {
	ID       string
	Name     string
	Category string
	Location geo.Point
	// Source names where the POI came from, such as "file", "osm" or "google".
	Source string

	// Popularity and VisitMinutes, where given, replace the values derived from photos.
	Popularity   *float64
	VisitMinutes *float64
	// AssumedPopularity, from 0 to 100, and AssumedVisitMinutes hold where neither those nor photos tell. Zero is none.
	AssumedPopularity, AssumedVisitMinutes float64
	// OpeningHours is in OpenStreetMap's syntax. AssumedOpeningHours are cautious hours for a kind of
	// place that states none that can be read. With neither, the POI is always open.
	OpeningHours, AssumedOpeningHours string
	// BandwidthMbps, where given, replaces the scenario's default for this POI.
	BandwidthMbps *float64
	// Visitors, where given, is the most people that the POI holds at once. It replaces the scenario's default.
	Visitors *int
	// Details is nil where no source tells any.
	Details *Details
}

// Label is the POI's name, or its id where it has none.
func (p POI) Label() string {
	return cmp.Or(p.Name, "POI "+p.ID)
}

// CompareIDs orders ids as people expect: whole numbers first and by value, so
// that "9" comes before "10", and then the rest as text.
func CompareIDs(a, b string) int {
	switch numberA, numberB := isDigits(a), isDigits(b); {
	case numberA && numberB:
		x, y := strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
		return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(x, y), strings.Compare(a, b))
	case numberA:
		return -1
	case numberB:
		return 1
	default:
		return strings.Compare(a, b)
	}
}

func isDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return s != ""
}
