package derived

import (
	"database/sql/driver"
	"time"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/statistics"
)

// Match ties a photo to a POI. Meters holds only where Located is true.
type Match struct {
	Photo, POI string
	Meters     float64
	Located    bool
}

// AddMatch adds a row to photo_matches.
func (w *Writer) AddMatch(m Match) error {
	var meters driver.Value
	if m.Located {
		meters = m.Meters
	}
	return w.queue.Insert(w.matches, m.Photo, m.POI, meters)
}

// AddSequence adds a sequence and its visits. A valid one has no droppedReason.
func (w *Writer) AddSequence(s tourkit.Sequence, droppedReason string) error {
	id, photos := driver.Value(s.ID), 0
	for i, v := range s.Visits {
		photos += v.Photos
		if err := w.queue.Insert(w.visits, id, int64(i+1), v.POI, v.ArrivedAt, v.DepartedAt, int64(v.Photos)); err != nil {
			return err
		}
	}
	return w.queue.Insert(w.sequences, id, s.UserID, s.Visits[0].ArrivedAt, s.Visits[len(s.Visits)-1].DepartedAt, int64(photos), citydb.OrNull(droppedReason))
}

// POIStats is a row of poi_stats.
type POIStats struct {
	POI                     string
	Popularity, MeanSeconds float64
	Visits, Photos          int
	Class                   string
	Assumed                 statistics.Assumed
}

// AddPOIStats adds a row to poi_stats.
func (w *Writer) AddPOIStats(s POIStats) error {
	return w.queue.Insert(w.stats, s.POI, s.Popularity, s.MeanSeconds, int64(s.Visits), int64(s.Photos), s.Class, s.Assumed.Popularity, s.Assumed.Visit)
}

// AddInterest adds a row to user_interests.
func (w *Writer) AddInterest(user, category string, interest float64, visits int) error {
	return w.queue.Insert(w.interests, user, category, interest, int64(visits))
}

func recordBuild(tx *citydb.Tx, b citydb.BuildState) error {
	err := tx.Exec(`INSERT INTO last_build (id, built_at, radius_m, min_accuracy, split, max_duration_s, min_visits, default_visit_s, max_user_span_s, count_users,
		matched_photos, inaccurate_photos, unmatched_photos, valid_photos, users, sequences, valid_sequences, pois, categories)
		VALUES (1, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`, time.Now().Unix(),
		b.Settings.Radius, b.Settings.MinAccuracy, b.Settings.Split, b.Settings.MaxDuration, b.Settings.MinVisits, b.Settings.DefaultVisit,
		b.Settings.MaxUserSpan, b.Settings.CountUsers,
		b.Matching.Matched, b.Matching.Inaccurate, b.Matching.Unmatched,
		b.Summary.Photos, b.Summary.Users, b.Summary.Sequences, b.Summary.ValidSequences, b.Summary.POIs, b.Summary.Categories)
	if err != nil {
		return err
	}
	return tx.Exec(`UPDATE city SET stale = 0`)
}
