package streetmap

import (
	"database/sql/driver"

	"tourkit"
	"tourkit/internal/citydb"
)

// SaveEateries replaces the places to eat that are kept with the streets, which must be saved first.
func SaveEateries(tx *citydb.Tx, eateries []tourkit.Eatery) error {
	if err := tx.Exec(`DELETE FROM eateries`); err != nil {
		return err
	}
	return tx.InsertAll("eateries", "name,kind,cuisine,lat,lon,opening_hours", func(add func(...driver.Value)) {
		for _, e := range eateries {
			add(e.Name, e.Kind, citydb.OrNull(e.Cuisine), e.Location.Lat, e.Location.Lon, citydb.OrNull(e.OpeningHours))
		}
	})
}

// Eateries lists them in the extract's order.
func Eateries(tx *citydb.Tx) ([]tourkit.Eatery, error) {
	return citydb.Collect(tx, `SELECT name, kind, ifnull(cuisine, ''), lat, lon, ifnull(opening_hours, '') FROM eateries ORDER BY rowid`,
		func(e *tourkit.Eatery) []any {
			return []any{&e.Name, &e.Kind, &e.Cuisine, &e.Location.Lat, &e.Location.Lon, &e.OpeningHours}
		})
}
