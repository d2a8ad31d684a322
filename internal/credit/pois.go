package credit

import (
	"slices"

	"tourkit"
)

// ForPOIs gives the credits for some POIs, and for the other sources of their city.
func ForPOIs(pois []tourkit.POI, others []string) List {
	names := slices.Clone(others)
	for _, poi := range pois {
		names = append(names, poi.Source)
	}
	return For(names...)
}
