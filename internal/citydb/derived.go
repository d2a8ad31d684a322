package citydb

import (
	"database/sql/driver"
	"time"

	"tourkit"
	"tourkit/internal/statistics"
)

// Match ties a photo to a POI. Meters holds only where Located is true.
type Match struct {
	Photo, POI string
	Meters     float64
	Located    bool
}

// AddMatch adds a row to photo_matches.
func (r *Rebuild) AddMatch(m Match) error {
	var meters driver.Value
	if m.Located {
		meters = m.Meters
	}
	return r.insert(r.matches, m.Photo, m.POI, meters)
}

// AddSequence adds a sequence and its visits. A valid one has no droppedReason.
func (r *Rebuild) AddSequence(s tourkit.Sequence, droppedReason string) error {
	id, photos := driver.Value(s.ID), 0
	for i, v := range s.Visits {
		photos += v.Photos
		if err := r.insert(r.visits, id, int64(i+1), v.POI, v.ArrivedAt, v.DepartedAt, int64(v.Photos)); err != nil {
			return err
		}
	}
	return r.insert(r.sequences, id, s.UserID, s.Visits[0].ArrivedAt, s.Visits[len(s.Visits)-1].DepartedAt, int64(photos), OrNull(droppedReason))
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
func (r *Rebuild) AddPOIStats(s POIStats) error {
	return r.insert(r.stats, s.POI, s.Popularity, s.MeanSeconds, int64(s.Visits), int64(s.Photos), s.Class, s.Assumed.Popularity, s.Assumed.Visit)
}

// AddInterest adds a row to user_interests.
func (r *Rebuild) AddInterest(user, category string, interest float64, visits int) error {
	return r.insert(r.interests, user, category, interest, int64(visits))
}

func (tx *Tx) recordBuild(b BuildState) error {
	err := tx.Exec(`INSERT INTO last_build (id, built_at, radius_m, min_accuracy, split, max_duration_s, min_visits, default_visit_s,
		matched_photos, inaccurate_photos, unmatched_photos, valid_photos, users, sequences, valid_sequences, pois, categories)
		VALUES (1, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`, time.Now().Unix(),
		b.Settings.Radius, b.Settings.MinAccuracy, b.Settings.Split, b.Settings.MaxDuration, b.Settings.MinVisits, b.Settings.DefaultVisit,
		b.Matching.Matched, b.Matching.Inaccurate, b.Matching.Unmatched,
		b.Summary.Photos, b.Summary.Users, b.Summary.Sequences, b.Summary.ValidSequences, b.Summary.POIs, b.Summary.Categories)
	if err != nil {
		return err
	}
	return tx.Exec(`UPDATE city SET stale = 0`)
}
