package table

import (
	"slices"
	"strings"
)

// mostMyMaps is more placemarks than one of Google's My Maps can have.
const mostMyMaps = 20_000

// kmlRoutes keeps the stops of My Maps' directions until the file has shown which
// of them repeat a place. Each set of directions is a folder: a line, then its stops.
type kmlRoutes struct {
	stops []kmlStop
	// places has the names and positions so far.
	places map[string]bool
}

type kmlStop struct {
	line int
	record
}

// isRoute tells directions from a line that was drawn, by their style or by the folder's name for them.
func isRoute(placemark *element, folder string) bool {
	style := placemark.child("styleUrl").text
	return strings.HasPrefix(style, "#line-") &&
		(strings.HasPrefix(style, "#line-1267FF-5000") || folder != "" && placemark.child("name").text == folder)
}

// note reports whether a place has a name and a position that are both new.
func (k *kmlRoutes) note(r *record) (isNew bool) {
	lat, lon := slices.Index(r.names, shapeLat), slices.Index(r.names, shapeLon)
	if min(lat, lon) < 0 || len(k.places) > 2*mostMyMaps {
		return true
	}
	if k.places == nil {
		k.places = map[string]bool{}
	}
	name, position := r.cells[0], r.cells[lat]+","+r.cells[lon]
	isNew = !k.places[position] && (name == "" || !k.places[name])
	k.places[name], k.places[position] = true, true
	return isNew
}

func (x *xmlFile) addStops() error {
	stops := x.routes.stops
	x.routes.stops = nil
	for _, stop := range stops {
		if !x.routes.note(&stop.record) {
			x.passOver(skipRoute, 1)
		} else if err := x.emit(stop.line, stop.names, stop.cells); err != nil {
			return err
		}
	}
	return nil
}
