package store

import (
	"context"
	"database/sql"
	"slices"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/streetmap"
	"tourkit/internal/credit"
	"tourkit/internal/statistics"
)

// City is a city as a database held it at one moment.
type City struct {
	*tourkit.City
	// Build is the one that gave its sequences.
	Build Build
	// Credit is the line that must go with any map, file or screen of its data, or empty.
	Credit string
	// Sources is what [Snapshot.Sources] gave.
	Sources []string
	// LastPurge is the id of the last purge before it was read, or 0. After
	// another, nothing that was worked out from it can be stored.
	LastPurge int64
}

// City reads what planning needs, from one snapshot. For a city that needs a
// build and has had none, the error is a [*tourkit.MissingError]. For one that fails
// [tourkit.City.Validate], or has a value of the wrong type, it is a [*tourkit.InputError].
func (db *DB) City(ctx context.Context) (city *City, err error) {
	err = db.Read(ctx, func(snapshot *Snapshot) error {
		if _, err := snapshot.tx().RequireBuild(); err != nil {
			return err
		}
		city, err = snapshot.City()
		return err
	})
	return city, err
}

// City reads the city, built or not. Its travel times are all of the city's mode.
func (s *Snapshot) City() (*City, error) {
	build, err := s.Build()
	if err != nil {
		return nil, err
	}
	sources, err := s.Sources()
	if err != nil {
		return nil, err
	}
	tx := s.tx()
	city := &City{City: &tourkit.City{DefaultVisit: build.Settings.DefaultVisit, CountUsers: build.Settings.CountUsers}, Build: build, Sources: sources, Credit: credit.For(sources...).Notice()}
	if city.POIs, err = tx.POIs(); err != nil {
		return nil, err
	}
	if err := tx.ReadDetails(city.POIs); err != nil {
		return nil, err
	}
	if city.OtherIDs, err = tx.Aliases(); err != nil {
		return nil, err
	}
	if city.Mode, err = tx.TravelMode(); err != nil {
		return nil, err
	}
	if city.Travel, err = tx.Travel(city.Mode); err != nil {
		return nil, err
	}
	if city.Streets, err = streetmap.Network(tx); err != nil {
		return nil, err
	}
	if city.Transit, err = s.Timetable(); err != nil {
		return nil, err
	}
	if city.Sequences, err = validSequences(tx); err != nil {
		return nil, err
	}
	if city.LastPurge, err = tx.LastPurge(); err != nil {
		return nil, err
	}
	if err := city.Validate(); err != nil {
		return nil, tx.Locate(err)
	}
	figured, err := tx.Figured()
	if len(figured) > 0 {
		figured.Rescale(city.POIs, statistics.Totals(city.City), statistics.DefaultsOf(city.City))
	}
	return city, err
}

// validSequences leaves out visits to a POI that was deleted by hand since the build.
func validSequences(tx *citydb.Tx) ([]tourkit.Sequence, error) {
	// Growing the slice row by row would cost more than this count.
	var count int
	if err := tx.QueryRow(`SELECT count(*) FROM sequences WHERE dropped_reason IS NULL`).Scan(&count); err != nil {
		return nil, err
	}
	sequences := slices.Grow([]tourkit.Sequence(nil), count)
	var id, user sql.RawBytes
	var visit tourkit.Visit
	err := tx.Each(`SELECT s.id, s.user_id, p.id, v.arrived_at, v.departed_at, v.photos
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
