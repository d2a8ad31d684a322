package resolve

import (
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/names"
	"tourkit/internal/suggest"
)

// POI finds a POI by any of its ids or names. The error offers the nearest names.
func POI(city *tourkit.City, idOrName string) (tourkit.POI, error) {
	key := nameKey(idOrName)
	alike := func(name string) bool { return key != "" && nameKey(name) == key }
	own, renamed := city.OtherIDs[idOrName]
	// A POI's own name comes before another's translation.
	for _, matches := range []func(tourkit.POI) bool{
		func(poi tourkit.POI) bool { return poi.ID == idOrName },
		func(poi tourkit.POI) bool { return renamed && poi.ID == own },
		func(poi tourkit.POI) bool { return poi.Name == idOrName },
		func(poi tourkit.POI) bool { return alike(poi.Name) },
		func(poi tourkit.POI) bool { return slices.ContainsFunc(names.Others(poi), alike) },
	} {
		var found []tourkit.POI
		for _, poi := range city.POIs {
			if matches(poi) {
				found = append(found, poi)
			}
		}
		if len(found) == 1 {
			return found[0], nil
		}
		if len(found) > 1 {
			return tourkit.POI{}, ambiguity(idOrName, found)
		}
	}
	return tourkit.POI{}, &tourkit.InputError{
		Cause:  fmt.Sprintf("no POI has the id or name %q", idOrName),
		Remedy: suggest.Remedy(idOrName, nearestNames(city.POIs, idOrName), "the pois table lists them all"),
	}
}

// nearestNames has one name of each POI, so that no POI is suggested in three languages.
func nearestNames(pois []tourkit.POI, typed string) (nearest []string) {
	for _, poi := range pois {
		near := suggest.Nearest(typed, append(names.Others(poi), poi.Name))
		nearest = append(nearest, near[:min(1, len(near))]...)
	}
	return nearest
}

func ambiguity(typed string, pois []tourkit.POI) error {
	ids := make([]string, len(pois))
	for i, poi := range pois {
		if ids[i] = poi.ID; nameKey(poi.Name) != nameKey(typed) {
			ids[i] = names.Beside(poi.ID, poi.Name)
		}
	}
	return &tourkit.InputError{
		Cause:  fmt.Sprintf("%d POIs are named %q", len(ids), typed),
		Remedy: "give one of their ids: " + strings.Join(ids, ", "),
	}
}

func nameKey(name string) string {
	return suggest.Key(strings.TrimPrefix(strings.ToLower(strings.TrimSpace(name)), "the "))
}
