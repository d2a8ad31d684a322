package streetmap

import (
	"database/sql/driver"
	"strings"

	"tourkit/internal/citydb"
	"tourkit/internal/sources"
)

// SaveSights replaces the sights that are kept with the streets, which must be saved first.
func SaveSights(tx *citydb.Tx, sights []sources.Candidate) error {
	if err := tx.Exec(`DELETE FROM map_sights`); err != nil {
		return err
	}
	saved := map[string]bool{}
	return tx.InsertAll("map_sights", "id,name,lat,lon,score", func(add func(...driver.Value)) {
		for _, s := range sights {
			if name := strings.TrimSpace(s.Name); name != "" && !s.Closed && s.Location.Valid() && !saved[s.ID] {
				saved[s.ID] = true
				add(s.ID, name, s.Location.Lat, s.Location.Lon, s.Score)
			}
		}
	})
}

// Sights lists them, best known first, with their ids, names, locations and scores.
func Sights(tx *citydb.Tx) ([]sources.Candidate, error) {
	return citydb.Collect(tx, `SELECT id, name, lat, lon, score FROM map_sights ORDER BY score DESC, id`,
		func(s *sources.Candidate) []any {
			return []any{&s.ID, &s.Name, &s.Location.Lat, &s.Location.Lon, &s.Score}
		})
}
