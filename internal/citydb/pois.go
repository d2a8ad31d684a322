package citydb

import (
	"slices"

	"tourkit"
	"tourkit/internal/citydb/facts"
)

// The columns of a POI, in the order of [facts.Field].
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

// POIPosition is what a correction lacks.
const POIPosition = poiLat | poiLon

var poiTarget = &target{table: "pois", noun: "POI", keys: []string{"id"}, values: facts.FieldNames[:facts.Wikidata]}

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

// poiWriter gathers a load's rows, since each POI is worked out beside the rest.
type poiWriter struct {
	load       *Load
	statements []*statement
}

func (w *poiWriter) upsert(_ []byte, row stagedRow) error {
	cells := row.record.appendValues(nil)
	s := &statement{id: cells[0].(string), role: facts.Listing, from: row.from}
	if row.lacks&POIPosition != 0 {
		s.role = facts.Correction
	}
	for f, cell := range cells[1:] {
		s.Values[f], s.has[f] = plain(cell), !row.lacks.has(f)
	}
	w.statements = append(w.statements, s)
	return nil
}

func (w *poiWriter) finish() error {
	g, err := w.load.tx.OpenLedger()
	if err != nil {
		return err
	}
	return w.load.stateAndTally(g, w.statements)
}

func (*poiWriter) close() {}

// aliases selects the ids that sources have for POIs, other than the POIs' own.
const aliases = `SELECT DISTINCT source_id, poi_id FROM poi_claims WHERE source_id <> poi_id
	UNION SELECT other.value, poi_id FROM poi_claims c, json_each(c.value) other WHERE field = 'other_ids' AND in_use AND other.value NOT IN (SELECT id FROM pois)`

// Aliases gives the POI of each id that a source has for one, other than the POI's own.
func (tx *Tx) Aliases() (map[string]string, error) {
	pairs, err := Collect(tx, aliases, func(pair *[2]string) []any { return []any{&pair[0], &pair[1]} })
	if len(pairs) == 0 {
		return nil, err
	}
	pois := make(map[string]string, len(pairs))
	for _, pair := range pairs {
		pois[pair[0]] = pair[1]
	}
	return pois, err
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
