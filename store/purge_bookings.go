package store

import "tourkit/internal/citydb"

// purgeBookings keeps every booking, with its POIs' ids and its times, since those were promised. It takes from
// them the purged source's words: names become those that the city has left, and the rides of a feed are dropped.
func purgeBookings(tx *citydb.Tx, purged Purged) error {
	steps := []struct {
		due bool
		sql string
	}{
		{purged.POIs+purged.Facts > 0, `
			UPDATE booking_stops SET stop = json_set(json_remove(stop, '$.local_name'), '$.name', ifnull((SELECT name FROM pois WHERE id = poi_id), poi_id))
				WHERE NOT EXISTS (SELECT 1 FROM pois WHERE id = poi_id AND name = stop ->> 'name');
			UPDATE booking_days SET plan = json_remove(plan, '$.cautions');
			UPDATE bookings SET result = json_remove(result, '$.warnings')`},
		{purged.Feeds > 0, `
			UPDATE booking_stops SET stop = json_remove(stop, '$.leg_parts');
			UPDATE booking_days SET plan = json_remove(plan, '$.final_leg_parts', '$.fare', '$.cautions')`},
		{purged.Photos > 0, `UPDATE booking_days SET request = json_remove(request, '$.user', '$.hold_out')`},
	}
	for _, step := range steps {
		if !step.due {
			continue
		}
		if err := tx.Exec(step.sql); err != nil {
			return err
		}
	}
	return nil
}
