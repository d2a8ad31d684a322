package diff

import (
	"fmt"
	"strings"

	"tourkit/internal/citydb"
)

// compareTables compares the large tables inside SQLite, which is several times quicker than fetching
// their rows. The transaction is the new city's, with the old one attached as "old".
func (d *Diff) compareTables(tx *citydb.Tx) error {
	const visitsDiffer = `a.id IN (SELECT sequence_id FROM old.visits a LEFT JOIN main.visits b USING (sequence_id, position) WHERE %s)`
	for _, t := range []struct {
		counts              *Rows
		table, key, changed string
	}{
		{&d.Photos, "photos", "id", differ("user_id", "taken_at", "lat", "lon", "accuracy", "given_poi", "given_sequence", "stay_s", "photo_count")},
		{&d.Sequences, "sequences", "id", differ("user_id", "started_at", "ended_at", "photos", "dropped_reason") +
			" OR " + fmt.Sprintf(visitsDiffer, differ("poi_id", "arrived_at", "departed_at", "photos"))},
		{&d.TravelTimes, "travel_times", "from_poi, to_poi, mode", differ("duration_s", "distance_m", "estimated")},
		{&d.Feeds, "transit_feeds", "name", differ("timetable")},
	} {
		var both int
		err := tx.QueryRow(fmt.Sprintf(`SELECT (SELECT count(*) FROM old.%[1]s), (SELECT count(*) FROM main.%[1]s), count(*), count(*) FILTER (WHERE %[3]s)
			FROM old.%[1]s a CROSS JOIN main.%[1]s b USING (%[2]s)`, t.table, t.key, t.changed)).Scan(&t.counts.Old, &t.counts.New, &both, &t.counts.Changed)
		if err != nil {
			return err
		}
		t.counts.Added, t.counts.Removed = t.counts.New-both, t.counts.Old-both
	}
	return nil
}

// differ is the condition that the old row, a, and the new, b, differ in some columns.
func differ(columns ...string) string {
	return "(a." + strings.Join(columns, ", a.") + ") IS NOT (b." + strings.Join(columns, ", b.") + ")"
}
