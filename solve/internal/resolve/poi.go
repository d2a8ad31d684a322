package resolve

import (
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/suggest"
)

// POI finds a POI by its id or its name. The error offers the nearest names.
func POI(city *tourkit.City, idOrName string) (tourkit.POI, error) {
	if i := slices.IndexFunc(city.POIs, func(poi tourkit.POI) bool { return poi.ID == idOrName }); i >= 0 {
		return city.POIs[i], nil
	}
	exact := slices.ContainsFunc(city.POIs, func(poi tourkit.POI) bool { return poi.Name == idOrName })
	var found tourkit.POI
	var ids, names []string
	key := nameKey(idOrName)
	for _, poi := range city.POIs {
		names = append(names, poi.Name)
		if poi.Name == idOrName || !exact && key != "" && nameKey(poi.Name) == key {
			found, ids = poi, append(ids, poi.ID)
		}
	}
	switch len(ids) {
	case 0:
		return found, &tourkit.InputError{
			Cause:  fmt.Sprintf("no POI has the id or name %q", idOrName),
			Remedy: suggest.Remedy(idOrName, names, "the pois table lists them all"),
		}
	case 1:
		return found, nil
	default:
		return tourkit.POI{}, &tourkit.InputError{
			Cause:  fmt.Sprintf("%d POIs are named %q", len(ids), idOrName),
			Remedy: "give one of their ids: " + strings.Join(ids, ", "),
		}
	}
}

func nameKey(name string) string {
	return suggest.Key(strings.TrimPrefix(strings.ToLower(strings.TrimSpace(name)), "the "))
}
