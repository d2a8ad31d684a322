package streetmap

import (
	"database/sql"

	"tourkit"
	"tourkit/geo/streets"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/batch"
)

// RoutedWalk leads to a POI, given by its place in a list.
type RoutedWalk struct {
	To int
	streets.Walk
}

// Routed says what became of a city's routed walks.
type Routed struct {
	tourkit.Counts
	// Kept counts the pairs that have an imported or crawled time, and Removed the routed times that no longer hold.
	Kept, Removed int
}

// ReplaceRouted makes the city's routed times these walks, from each POI in turn. They
// replace estimates, and no other time. Each has the source, load and age of the streets.
func ReplaceRouted(tx *citydb.Tx, pois []tourkit.POI, walks [][]RoutedWalk) (Routed, error) {
	r := &rerouting{tx: tx, pois: pois, stored: map[string]storedWalk{}}
	err := tx.QueryRow(`SELECT source, load_id, fetched_at FROM streets`).Scan(&r.source, &r.load, &r.fetchedAt)
	r.rows = tx.NewInserter("travel_times", "from_poi", "to_poi", "mode", "duration_s", "distance_m", "estimated", "source", "load_id", "fetched_at")
	r.rows.OnConflict(`DO UPDATE SET (duration_s, distance_m, estimated, source, load_id, fetched_at) =
		(excluded.duration_s, excluded.distance_m, 0, excluded.source, excluded.load_id, excluded.fetched_at)`)
	defer r.rows.Close()
	for from := 0; from < len(pois) && err == nil; from++ {
		if err = r.read(pois[from].ID); err == nil {
			err = r.write(pois[from].ID, walks[from])
		}
	}
	if err != nil {
		return Routed{}, err
	}
	return r.Routed, r.rows.Flush()
}

type rerouting struct {
	Routed
	tx              *citydb.Tx
	pois            []tourkit.POI
	rows            *batch.Inserter
	source          string
	load, fetchedAt int64
	// stored holds the present walks from one POI.
	stored map[string]storedWalk
}

type storedWalk struct {
	seconds           sql.NullInt64
	meters            sql.NullFloat64
	estimated, routed bool
}

func (r *rerouting) read(from string) error {
	clear(r.stored)
	return r.tx.Each(`SELECT to_poi, duration_s, distance_m, estimated, `+citydb.IsRouted+` FROM travel_times WHERE from_poi = ? AND mode = ?`, func(rows *sql.Rows) error {
		var to string
		var walk storedWalk
		err := rows.Scan(&to, &walk.seconds, &walk.meters, &walk.estimated, &walk.routed)
		r.stored[to] = walk
		return err
	}, from, citydb.Walking)
}

func (r *rerouting) write(from string, walks []RoutedWalk) error {
	for _, walk := range walks {
		to, wanted := r.pois[walk.To].ID, storedWalk{routed: true}
		if walk.Routed {
			wanted.seconds, wanted.meters = sql.NullInt64{Int64: int64(walk.Seconds()), Valid: true}, sql.NullFloat64{Float64: walk.Meters, Valid: true}
		}
		before, present := r.stored[to]
		switch delete(r.stored, to); {
		case !present:
			r.Added++
		case !before.routed && !before.estimated:
			r.Kept++
			continue
		case before == wanted:
			r.Unchanged++
			continue
		default:
			r.Updated++
		}
		seconds, _ := wanted.seconds.Value()
		meters, _ := wanted.meters.Value()
		if err := r.rows.Insert(from, to, citydb.Walking, seconds, meters, int64(0), r.source, r.load, r.fetchedAt); err != nil {
			return err
		}
	}
	var outdated []string
	for to, walk := range r.stored {
		if walk.routed {
			outdated = append(outdated, to)
		}
	}
	if r.Removed += len(outdated); len(outdated) == 0 {
		return nil
	}
	return r.tx.Exec(`DELETE FROM travel_times WHERE from_poi = ? AND mode = ? AND to_poi IN (SELECT value FROM json_each(?))`, from, citydb.Walking, citydb.JSONList(outdated))
}
