package citydb

import (
	"database/sql"
	"errors"
)

// ZoneReach is how far apart, in seconds, two times may be and yet change order
// if one of them is in an unknown zone.
const ZoneReach = 14 * 3600

// RecordZones notes in a load's settings whether its times came with a zone.
func (l *Load) RecordZones(zoned bool) error {
	return l.tx.Exec(`UPDATE loads SET settings = json_set(settings, '$.times', iif(?, 'zoned', 'local')) WHERE id = ?`, zoned, l.ID)
}

// zonedLoads tells, of the loads where it is known, which had zones. Flickr gives none.
const zonedLoads = `WITH kinds AS (SELECT id, settings ->> 'times' IS 'zoned' AS zoned FROM loads
	WHERE kind = 'photos' AND (settings ->> 'times' NOTNULL OR source = 'flickr')) `

// UserOfMixedZones finds a user who has photos, near in time, from a load with
// zones and from one without. It is empty if there is none.
func (tx *Tx) UserOfMixedZones() (user string, err error) {
	var kinds int
	if err := tx.QueryRow(zonedLoads + `SELECT count(DISTINCT zoned) FROM kinds`).Scan(&kinds); err != nil || kinds < 2 {
		return "", err
	}
	err = tx.QueryRow(zonedLoads+`SELECT user_id FROM (
			SELECT user_id, zoned <> lag(zoned) OVER w AND taken_at - lag(taken_at) OVER w <= ? AS mixed
			FROM photos JOIN kinds ON kinds.id = load_id WINDOW w AS (PARTITION BY user_id ORDER BY taken_at))
		WHERE mixed LIMIT 1`, ZoneReach).Scan(&user)
	if errors.Is(err, sql.ErrNoRows) {
		return "", nil
	}
	return user, err
}
