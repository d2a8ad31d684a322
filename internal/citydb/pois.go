package citydb

import (
	"slices"

	"tourkit"
)

var poiTarget = &target{
	table: "pois", noun: "POI",
	keys:   []string{"id"},
	values: []string{"name", "category", "lat", "lon", "popularity", "visit_minutes", "opening_hours", "bandwidth_mbps"},
}

// AddPOI sets a POI aside for storing. Its source is the load's.
func (l *Load) AddPOI(p tourkit.POI, from Place) error {
	s := l.stage(poiTarget)
	s.key = append(s.key, p.ID...)
	s.record = s.record.text(p.ID).text(p.Name).text(p.Category).real(p.Location.Lat).real(p.Location.Lon).
		optionalReal(p.Popularity).optionalReal(p.VisitMinutes).optionalText(p.OpeningHours).optionalReal(p.BandwidthMbps)
	return s.add(from, 0)
}

// POIs lists every POI, in the order of [tourkit.CompareIDs].
func (tx *Tx) POIs() ([]tourkit.POI, error) {
	pois, err := Collect(tx, `SELECT id, name, category, lat, lon, source, popularity, visit_minutes, ifnull(opening_hours, ''), bandwidth_mbps FROM pois`,
		func(p *tourkit.POI) []any {
			return []any{&p.ID, &p.Name, &p.Category, &p.Location.Lat, &p.Location.Lon, &p.Source, &p.Popularity, &p.VisitMinutes, &p.OpeningHours, &p.BandwidthMbps}
		})
	slices.SortFunc(pois, func(a, b tourkit.POI) int { return tourkit.CompareIDs(a.ID, b.ID) })
	return pois, err
}
