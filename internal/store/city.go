package store

import (
	"database/sql"
	"slices"

	"tourkit"
)

// City reads what planning needs. Its travel times are all of the city's mode.
func (tx *Tx) City() (*tourkit.City, error) {
	state, err := tx.BuildState()
	if err != nil {
		return nil, err
	}
	city := &tourkit.City{DefaultVisit: state.Settings.DefaultVisit}
	if city.POIs, err = tx.POIs(); err != nil {
		return nil, err
	}
	if city.Mode, err = tx.TravelMode(); err != nil {
		return nil, err
	}
	if city.Travel, err = tx.travel(city.Mode); err != nil {
		return nil, err
	}
	if city.Sequences, err = tx.validSequences(); err != nil {
		return nil, err
	}
	return city, nil
}

// validSequences leaves out visits to a POI that was deleted by hand since the build.
func (tx *Tx) validSequences() ([]tourkit.Sequence, error) {
	var sequences []tourkit.Sequence
	var id, user sql.RawBytes
	var visit tourkit.Visit
	err := tx.each(`SELECT s.id, s.user_id, p.id, v.arrived_at, v.departed_at, v.photos
		FROM sequences s CROSS JOIN visits v ON v.sequence_id = s.id CROSS JOIN pois p ON p.id = v.poi_id
		WHERE s.dropped_reason IS NULL ORDER BY s.id, v.position`, func(rows *sql.Rows) error {
		if err := rows.Scan(&id, &user, &visit.POI, &visit.ArrivedAt, &visit.DepartedAt, &visit.Photos); err != nil {
			return err
		}
		if len(sequences) == 0 || sequences[len(sequences)-1].ID != string(id) {
			sequences = append(sequences, tourkit.Sequence{ID: string(id), UserID: string(user)})
		}
		last := &sequences[len(sequences)-1]
		last.Visits = append(last.Visits, visit)
		return nil
	})
	slices.SortFunc(sequences, func(a, b tourkit.Sequence) int { return tourkit.CompareIDs(a.ID, b.ID) })
	return sequences, err
}
