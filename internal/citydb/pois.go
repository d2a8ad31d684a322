package citydb

import (
	"database/sql/driver"
	"slices"

	"tourkit"
	"tourkit/geo"
)

// The columns of a POI, in the order of its target's values.
const (
	POIName Columns = 1 << iota
	POICategory
	poiLat
	poiLon
	POIPopularity
	POIVisit
	POIHours
	POIBandwidth
	POIVisitors
)

// MovedMeters is how far a POI may shift and keep its travel times.
const MovedMeters = 50

var poiTarget = &target{
	table: "pois", noun: "POI",
	keys:        []string{"id"},
	values:      []string{"name", "category", "lat", "lon", "popularity", "visit_minutes", "opening_hours", "bandwidth_mbps", "visitors"},
	annotations: POIPopularity | POIVisit | POIBandwidth | POIVisitors,
	notNull:     POIName | POICategory,
	reconcile:   noteMove,
}

// AddPOI sets a POI aside for storing. Its source is the load's. A stored POI keeps
// the popularity, visit length, bandwidth and visitor limit that it leaves unset.
func (l *Load) AddPOI(p tourkit.POI, from Place) error {
	lacks := POIPopularity.unless(p.Popularity != nil) | POIVisit.unless(p.VisitMinutes != nil) | POIBandwidth.unless(p.BandwidthMbps != nil) |
		POIVisitors.unless(p.Visitors != nil)
	return l.AddPOILacking(lacks, p, from)
}

// AddPOILacking is [Load.AddPOI] for a source that knows which columns it has not.
func (l *Load) AddPOILacking(lacks Columns, p tourkit.POI, from Place) error {
	s := l.stage(poiTarget)
	s.key = append(s.key, p.ID...)
	s.record = s.record.text(p.ID).text(p.Name).text(p.Category).real(p.Location.Lat).real(p.Location.Lon).
		optionalReal(p.Popularity).optionalReal(p.VisitMinutes).optionalText(p.OpeningHours).optionalReal(p.BandwidthMbps).optionalInt(p.Visitors)
	return s.add(from, 0, lacks)
}

func noteMove(l *Load, c *correction) {
	pointOf := func(row []driver.Value) (p geo.Point) {
		p.Lat, _ = row[poiLat.index()].(float64)
		p.Lon, _ = row[poiLon.index()].(float64)
		return p
	}
	if geo.Distance(pointOf(c.stored), pointOf(c.wanted)) > MovedMeters {
		l.moved = append(l.moved, c.keys[0].(string))
	}
}

// forgetTripsOfMoved removes the times, of every mode and source, that led to where a POI was.
func (l *Load) forgetTripsOfMoved() error {
	if len(l.moved) == 0 {
		return nil
	}
	err := l.tx.Exec(`WITH moved AS (SELECT value FROM json_each(?)) DELETE FROM travel_times WHERE from_poi IN moved OR to_poi IN moved`, JSONList(l.moved))
	if err != nil {
		return err
	}
	var removed int
	err = l.tx.QueryRow(`SELECT changes()`).Scan(&removed)
	l.changes.Moved, l.moved = append(l.changes.Moved, l.moved...), nil
	l.changes.TripsRemoved += removed
	return err
}

// POIs lists every POI, in the order of [tourkit.CompareIDs].
func (tx *Tx) POIs() ([]tourkit.POI, error) {
	pois, err := Collect(tx, `SELECT id, name, category, lat, lon, source, popularity, visit_minutes, ifnull(opening_hours, ''), bandwidth_mbps, visitors,
		ifnull(assumed_popularity, 0), ifnull(assumed_visit_minutes, 0), ifnull(assumed_opening_hours, '') FROM pois`,
		func(p *tourkit.POI) []any {
			return []any{&p.ID, &p.Name, &p.Category, &p.Location.Lat, &p.Location.Lon, &p.Source, &p.Popularity, &p.VisitMinutes, &p.OpeningHours, &p.BandwidthMbps, &p.Visitors,
				&p.AssumedPopularity, &p.AssumedVisitMinutes, &p.AssumedOpeningHours}
		})
	slices.SortFunc(pois, func(a, b tourkit.POI) int { return tourkit.CompareIDs(a.ID, b.ID) })
	return pois, err
}
