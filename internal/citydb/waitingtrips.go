package citydb

import (
	"tourkit/geo"
	"tourkit/internal/sources"
)

const tripColumns = `mode, duration_s, distance_m, estimated, source, load_id, fetched_at`

// setTripsAside keeps the user's travel times of the POIs that a load is about to remove.
func (o *Outcome) setTripsAside(load int64) error {
	if len(o.Removed) == 0 {
		return nil
	}
	return o.tx.Exec(`WITH removed AS (SELECT value FROM json_each(?1))
		INSERT OR REPLACE INTO waiting_travel_times
		SELECT t.*, a.lat, a.lon, b.lat, b.lon, ?2
		FROM (SELECT from_poi, to_poi, `+tripColumns+` FROM travel_times WHERE source = ?3 AND (from_poi IN removed OR to_poi IN removed)) t
		JOIN pois a ON a.id = t.from_poi JOIN pois b ON b.id = t.to_poi`, JSONList(o.Removed), load, sources.File)
}

// restoreTrips puts back the waiting times whose ends are both POIs again, and where they were.
func (o *Outcome) restoreTrips() error {
	type end struct {
		id string
		at geo.Point
	}
	type trip struct {
		from, to end
		mode     string
	}
	trips, err := Collect(o.tx, `SELECT from_poi, from_lat, from_lon, to_poi, to_lat, to_lon, mode FROM waiting_travel_times`, func(t *trip) []any {
		return []any{&t.from.id, &t.from.at.Lat, &t.from.at.Lon, &t.to.id, &t.to.at.Lat, &t.to.at.Lon, &t.mode}
	})
	if err != nil || len(trips) == 0 {
		return err
	}
	poiOf := map[string]string{}
	for key, r := range o.records {
		poiOf[key.ID] = r.POI
	}
	stays := func(e end) bool { return geo.Distance(e.at, o.byID[poiOf[e.id]].Location()) <= MovedMeters }
	const row = `FROM waiting_travel_times WHERE (from_poi, to_poi, mode) = (?1, ?2, ?3)`
	restore := o.tx.newStatement(`INSERT OR REPLACE INTO travel_times (from_poi, to_poi, `+tripColumns+`) SELECT ?4, ?5, `+tripColumns, "", row)
	defer restore.Close()
	remove := o.tx.newStatement(`DELETE`, "", row)
	defer remove.Close()
	for _, t := range trips {
		from, to := poiOf[t.from.id], poiOf[t.to.id]
		if from == "" || to == "" {
			continue
		}
		if from != to && stays(t.from) && stays(t.to) {
			if err := runOnce(restore, t.from.id, t.to.id, t.mode, from, to); err != nil {
				return err
			}
		}
		if err := runOnce(remove, t.from.id, t.to.id, t.mode); err != nil {
			return err
		}
	}
	return nil
}
